Eq : {A} -> A -> A -> Type = \{A} x y. (P : A -> Type) -> P x -> P y
refl : {A} {x : A} -> Eq x x = \P p. p

etaFunction : (f : Nat -> Nat) -> Eq f (\x. f x) = \f. refl
etaPair : (p : Nat * Bool) -> Eq p (p.1, p.2) = \p. refl
literal : (n : Nat) -> Eq (add 2 n) (succ (succ n)) = \n. refl

-- The definition ignores the arguments in which the sides differ.
first : Nat -> Nat -> Nat = \x _. x
unfolds : Eq (first 1 2) (first 1 3) = refl

-- The type of `y` may mention `x` at first, and is pruned when it meets one that may not.
pruned = \f x y. add (f y) (cond True x y)

loop : Nat = fix (\x. succ x)
byNeed : Eq (first 1 loop) 1 = refl
unopened : Eq loop loop = refl

factorial : Nat -> Nat = fix (\f n. cond (iszero n) 1 (mul n (f (pred n))))
sum = fixNatF (\f n. if (leqn n 0) 0 (add n (f (sub n 1))))
open : (n : Nat) -> Eq (factorial (succ n)) (mul (succ n) (factorial n)) = \n. refl

{-# TYPE pruned #-}
factorial 20
sum 100
sub 3 5, pred 0, eqn 2 2, geqn 1 2

-- RUN: %s
-- OUT: (Nat -> Nat) -> Nat -> Nat -> Nat
-- OUT: 2432902008176640000
-- OUT: 5050
-- OUT: 0, 0, True, False
-- RUN: -p dependent-eval %s
-- OUT: 2432902008176640000
-- OUT: 5050
-- OUT: 0, 0, True, False
-- RUN: -p dependent-llvm %s
-- OUT: 2432902008176640000
-- OUT: 5050
-- OUT: 0, 0, True, False
-- RUN: %s --normalize factorial
-- OUT: fix {Nat -> Nat} (λ f n. cond {Nat} (iszero n) 1 (mul n (f (pred n))))
-- RUN: %s --normalize "\n. sum (succ n)"
-- OUT: λ n. succ (add n (fixNatF (λ f n. cond {Nat} (leqn n 0) 0 (add n (f (sub n 1)))) n))
