local function gcd(a, b)
  if a == b then return a elseif a < b then return gcd(b - a, a) else return gcd(a - b, b) end
end
local function sum(a, b, total)
  if a == 0 then return total
  elseif b == 0 then return sum(a - 1, 600, total)
  else return sum(a, b - 1, total + gcd(a, b)) end
end
print(sum(600, 600, 0))
