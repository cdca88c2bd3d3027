import System.Environment (getArgs)

data Tree = Leaf | Node !Tree !Int !Tree

build :: Int -> Int -> Tree
build depth x =
  if depth == 0 then Leaf else Node (build (depth - 1) (2 * x)) x (build (depth - 1) (2 * x + 1))

total :: Tree -> Int
total Leaf = 0
total (Node left x right) = total left + x + total right

churn :: Int -> Int -> Int
churn n acc = if n == 0 then acc else churn (n - 1) (acc + total (build 14 n))

bench :: Int -> Int
bench n = let kept = build 18 1 in total kept + churn n 0 + total kept

main :: IO ()
main = getArgs >>= print . bench . read . head
