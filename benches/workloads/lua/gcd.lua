-- For these operands, a % b is a - b * (a / b), and it is the fastest way to say so in both Luas.
local function gcd(a, b) if b == 0 then return a else return gcd(b, a % b) end end
local function sum(a, b, total)
  if a == 0 then return total
  elseif b == 0 then return sum(a - 1, 1000, total)
  else return sum(a, b - 1, total + gcd(a, b)) end
end
print(sum(1000, 1000, 0))
