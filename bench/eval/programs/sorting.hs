import System.Environment (getArgs)

numbers :: Int -> Int -> [Int]
numbers n seed = if n == 0 then [] else seed : numbers (n - 1) ((seed * 75 + 74) `rem` 65537)

merge :: [Int] -> [Int] -> [Int]
merge [] ys = ys
merge xs [] = xs
merge xs@(x : xt) ys@(y : yt) = if x <= y then x : merge xt ys else y : merge xs yt

halves :: [Int] -> [Int] -> [Int] -> ([Int], [Int])
halves [] left right = (left, right)
halves (x : rest) left right = halves rest (x : right) left

sort :: [Int] -> [Int]
sort [] = []
sort xs@[_] = xs
sort xs = case halves xs [] [] of (left, right) -> merge (sort left) (sort right)

digest :: [Int] -> Int -> Int
digest [] acc = acc
digest (x : rest) acc = digest rest $! (acc * 31 + x) `rem` 1000003

rounds :: Int -> Int -> Int
rounds n acc = if n == 0 then acc else rounds (n - 1) $! digest (sort (numbers 10000 n)) acc

bench :: Int -> Int
bench n = rounds n 0

main :: IO ()
main = getArgs >>= print . bench . read . head
