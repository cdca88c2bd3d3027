-- Vectors whose length is in their type. The type is computed from the length: nested pairs that
-- end in a Boolean of no importance.
Vec : Type -> Nat -> Type = \A. natElim (\_. Type) Bool (\_ Rest. A * Rest)

nil : {A} -> Vec A 0 = True
cons : {A n} -> A -> Vec A n -> Vec A (succ n) = \x xs. (x, xs)

-- These need no case for the empty vector, since it does not have their argument's type.
head : {A n} -> Vec A (succ n) -> A = \xs. xs.1
tail : {A n} -> Vec A (succ n) -> Vec A n = \xs. xs.2

append : {A m n} -> Vec A m -> Vec A n -> Vec A (add m n) = \{A} {m} {n} xs ys.
  natElim (\k. Vec A k -> Vec A (add k n)) (\_. ys) (\_ rest v. (v.1, rest v.2)) m xs

dot : {n} -> Vec Nat n -> Vec Nat n -> Nat = \{n}.
  natElim (\k. Vec Nat k -> Vec Nat k -> Nat) (\_ _. 0)
    (\_ rest u v. add (mul u.1 v.1) (rest u.2 v.2)) n

countdown : (n : Nat) -> Vec Nat n = natElim (Vec Nat) (nil {Nat}) (\k rest. (succ k, rest))

sumOfSquares : Nat -> Nat = \n. dot {n} (countdown n) (countdown n)

primes = append (cons 2 (cons 3 nil)) (cons 5 nil)

{-# NORMAL_TYPE primes #-}
dot primes (countdown 3)

-- RUN: %s
-- OUT: Nat * Nat * Nat * Bool
-- OUT: 17
-- RUN: -p dependent-eval %s
-- OUT: 17
-- RUN: -p dependent-llvm %s -e "sumOfSquares 10"
-- OUT: 385
