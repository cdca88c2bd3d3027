local function numbers(n, seed)
  if n == 0 then return nil end
  return { seed, numbers(n - 1, (seed * 75 + 74) % 65537) }
end

local function merge(xs, ys)
  if not xs then return ys end
  if not ys then return xs end
  if xs[1] <= ys[1] then return { xs[1], merge(xs[2], ys) } end
  return { ys[1], merge(xs, ys[2]) }
end

local function sort(xs)
  if not xs or not xs[2] then return xs end
  local left, right
  while xs do xs, left, right = xs[2], { xs[1], right }, left end
  return merge(sort(left), sort(right))
end

local function bench(n)
  local sum = 0
  for i = n, 1, -1 do
    local xs = sort(numbers(10000, i))
    while xs do xs, sum = xs[2], (sum * 31 + xs[1]) % 1000003 end
  end
  return sum
end

print(bench(math.tointeger(arg[1])))
