flag : Bool
flag = 3

even : Nat -> Bool
odd : Nat -> Bool
even = \n. odd n
odd = \n. n

keep : {P Q} -> P -> Q -> P = \p q. p
partial = keep 7

-- RUN: %s
-- ERR: fail_signatures.mt:2:8: error: expected `Bool`, found `Nat`
-- ERR:  2 | flag = 3
-- ERR:    |        ^
-- ERR: fail_signatures.mt:7:11: error: expected `Bool`, found `Nat`
-- ERR:  7 | odd = \n. n
-- ERR:    |           ^
-- ERR: fail_signatures.mt:10:11: error: cannot infer the implicit argument `Q`, of type `Type`
-- ERR:  10 | partial = keep 7
-- ERR:     |           ^~~~
-- EXIT: 1
