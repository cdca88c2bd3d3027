import System.Environment (getArgs)

fib :: Int -> Int
fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)

tak :: Int -> Int -> Int -> Int
tak x y z = if y < x then tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y) else z

bench :: Int -> Int
bench n = fib n + tak (n - 8) (n - 16) (n - 24)

main :: IO ()
main = getArgs >>= print . bench . read . head
