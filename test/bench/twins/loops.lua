local function fib(n) if n < 2 then return n end return fib(n - 1) + fib(n - 2) end

local function tak(x, y, z)
  if y < x then return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) end
  return z
end

local function steps(n)
  local k = 0
  while n ~= 1 do
    n = n % 2 == 0 and n / 2 or 3 * n + 1
    k = k + 1
  end
  return k
end

local function escape(a, b)
  local x, y, k = 0, 0, 0
  while k < 200 and x * x + y * y <= 4 do
    x, y, k = x * x - y * y + a, 2 * x * y + b, k + 1
  end
  return k
end

local sum, name = 0, arg[1]
if name == "fib" then
  sum = fib(42)
elseif name == "tak" then
  sum = tak(36, 18, 9)
elseif name == "collatz" then
  for n = 1, 2000000 do sum = sum + steps(n) end
elseif name == "remainders" then
  for i = 1, 30000 do for j = 1, 30000 do sum = sum + i * j % 7 end end
elseif name == "integral" then
  for k = 1, 400000000 do
    local t = k * 2e-9
    sum = sum + math.sqrt(1 - t * t) / (1 + t)
  end
else
  for i = 0, 2999 do for j = 0, 1999 do sum = sum + escape(i * 0.001 - 2, j * 0.001 - 1) end end
end
print(string.format("%.15g", sum))
