import System.Environment (getArgs)

compose :: (b -> c) -> (a -> b) -> a -> c
compose f g = \x -> f (g x)

adder :: Int -> Int -> Int
adder k = \x -> (x + k) `rem` 1000003

chain :: Int -> (Int -> Int) -> Int -> Int
chain k f = if k == 0 then f else chain (k - 1) (compose (adder k) f)

twice :: (a -> a) -> a -> a
twice f = \x -> f (f x)

turns :: Int -> Int -> Int
turns n x = if n == 0 then x else turns (n - 1) $! twice (chain 100 (adder n)) x

bench :: Int -> Int
bench n = turns n 0

main :: IO ()
main = getArgs >>= print . bench . read . head
