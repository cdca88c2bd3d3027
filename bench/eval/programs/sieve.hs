import System.Environment (getArgs)

data Stream = More !Int Stream

from :: Int -> Stream
from n = More n (from (n + 1))

without :: Int -> Stream -> Stream
without p (More x rest) = if x `rem` p == 0 then without p rest else More x (without p rest)

sieve :: Stream -> Stream
sieve (More p rest) = More p (sieve (without p rest))

nth :: Int -> Stream -> Int
nth n (More x rest) = if n == 0 then x else nth (n - 1) rest

bench :: Int -> Int
bench n = nth n (sieve (from 2))

main :: IO ()
main = getArgs >>= print . bench . read . head
