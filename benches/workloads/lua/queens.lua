local function safe(column, distance, placed)
  if placed == nil then return true
  elseif placed[1] == column then return false
  elseif placed[1] == column + distance then return false
  elseif placed[1] == column - distance then return false
  else return safe(column, distance + 1, placed[2]) end
end
local function count(rows, column, placed)
  if rows == 0 then return 1 elseif column == 0 then return 0 end
  return (safe(column, 1, placed) and count(rows - 1, 10, { column, placed }) or 0)
    + count(rows, column - 1, placed)
end
print(count(10, 10, nil))
