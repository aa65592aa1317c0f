local function tak(a, b, c)
  if b < a then return tak(tak(a - 1, b, c), tak(b - 1, c, a), tak(c - 1, a, b)) else return c end
end
print(tak(27, 18, 9))
