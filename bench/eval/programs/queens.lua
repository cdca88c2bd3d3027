local function safe(column, placed)
  local distance = 1
  while placed do
    local q = placed[1]
    if q == column or q == column + distance or q == column - distance then return false end
    distance, placed = distance + 1, placed[2]
  end
  return true
end

local function place(n, row, placed)
  if row == n then return 1 end
  local ways = 0
  for column = 0, n - 1 do
    if safe(column, placed) then ways = ways + place(n, row + 1, { column, placed }) end
  end
  return ways
end

local function bench(n) return place(n, 0, nil) end

print(bench(math.tointeger(arg[1])))
