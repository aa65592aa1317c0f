local function upto(n, rest) if n == 0 then return rest else return upto(n - 1, { n, rest }) end end
local function map(f, items) if items == nil then return nil else return { f(items[1]), map(f, items[2]) } end end
local function fold(f, total, items)
  if items == nil then return total else return fold(f, f(total, items[1]), items[2]) end
end
local function again(k, total)
  if k == 0 then return total end
  local items = map(function(n) return n + k end, upto(10000, nil))
  return again(k - 1, fold(function(a, b) return a + b end, total, items))
end
print(string.format("%d", again(100, 0)))
