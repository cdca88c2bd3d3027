import System.Environment (getArgs)

safe :: Int -> Int -> [Int] -> Bool
safe _ _ [] = True
safe column distance (q : rest) =
  q /= column && q /= column + distance && q /= column - distance && safe column (distance + 1) rest

place :: Int -> Int -> [Int] -> Int
place n row placed = if row == n then 1 else try n row placed 0

try :: Int -> Int -> [Int] -> Int -> Int
try n row placed column
  | column == n = 0
  | otherwise =
      (if safe column 1 placed then place n (row + 1) (column : placed) else 0)
        + try n row placed (column + 1)

bench :: Int -> Int
bench n = place n 0 []

main :: IO ()
main = getArgs >>= print . bench . read . head
