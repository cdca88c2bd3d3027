-- A numeral is its own iterator.
Numeral : Type = (N : Type) -> (N -> N) -> N -> N

none : Numeral = \N s z. z
next : Numeral -> Numeral = \n N s z. s (n N s z)
plus : Numeral -> Numeral -> Numeral = \m n N s z. m N s (n N s z)
times : Numeral -> Numeral -> Numeral = \m n N s. m N (n N s)
power : Numeral -> Numeral -> Numeral = \m n N. n (N -> N) (m N)

toNat : Numeral -> Nat = \n. n Nat succ 0

two = next (next none)
three = next two

{-# ELABORATE plus two three #-}
{-# NORMALIZE plus two three #-}
toNat (power two (times two (plus two three)))

-- RUN: %s
-- OUT: plus two three
-- OUT: λ N s z. s (s (s (s (s z))))
-- OUT: 1024
-- RUN: -p dependent-eval %s
-- OUT: <function>
-- OUT: 1024
-- RUN: -p dependent-llvm %s
-- OUT: <function>
-- OUT: 1024
