local function build(depth, x)
  if depth == 0 then return nil end
  return { build(depth - 1, 2 * x), x, build(depth - 1, 2 * x + 1) }
end

local function total(t)
  if not t then return 0 end
  return total(t[1]) + t[2] + total(t[3])
end

local function bench(n)
  local kept = build(18, 1)
  local sum = total(kept)
  for i = n, 1, -1 do sum = sum + total(build(14, i)) end
  return sum + total(kept)
end

print(bench(math.tointeger(arg[1])))
