local function compose(f, g) return function(x) return f(g(x)) end end

local function adder(k) return function(x) return (x + k) % 1000003 end end

local function chain(k, f)
  for i = k, 1, -1 do f = compose(adder(i), f) end
  return f
end

local function twice(f) return function(x) return f(f(x)) end end

local function bench(n)
  local x = 0
  for i = n, 1, -1 do x = twice(chain(100, adder(i)))(x) end
  return x
end

print(bench(math.tointeger(arg[1])))
