same : {T} -> T -> T
same = \v. v

-- A signature on its own line lets the definition use itself.
factorial : Nat -> Nat
factorial = \n. cond (iszero n) 1 (mul n (factorial (pred n)))

-- Only the last of these is defined, so the first stays a postulate.
oracle : Nat
Size : Type
size : Size
size = 3
Size = Nat

keep : {P Q} -> P -> Q -> P = \p q. p
second = \{S : Type} {T : Type} (s : S) (t : T). t

-- The words of `data` and `case` are still names.
data = \x. succ x
case = \x y. add x y
of = 2

same 1, factorial 5, size
data of, case 1 of
second 1 True
{-# TYPE second #-}
{-# NORMAL keep 7 #-}

-- RUN: %s
-- OUT: 1, 120, 3
-- OUT: 3, 3
-- OUT: True
-- OUT: {S} {T} -> S -> T -> T
-- OUT: λ q. 7
-- RUN: -p dependent-eval %s
-- OUT: 1, 120, 3
-- OUT: 3, 3
-- OUT: True
-- OUT: <function>
-- RUN: %s --type "keep 7"
-- OUT: ?8 -> Nat
-- RUN: %s --normalize "factorial oracle"
-- OUT: factorial oracle
