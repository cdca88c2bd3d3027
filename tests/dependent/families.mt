data Color = red | green
data Maybe A | nothing | just A
data Never : Type
data Vec (A : Type) : Nat -> Type
  | nil : Vec A 0
  | cons : {n} -> A -> Vec A n -> Vec A (succ n)
data Fin : Nat -> Type
  | first : {n} -> Fin (succ n)
  | next : {n} -> Fin n -> Fin (succ n)
data Eq {A} (x : A) : A -> Type | refl : Eq x x

absurd : {A} -> Never -> A = \never. case never of {}

-- No `Fin 0` exists, so the empty vector needs no arm.
at : {A n} -> Vec A n -> Fin n -> A
at = \v i. case v, i of
  | cons x _, first -> x
  | cons _ rest, next j -> at rest j

append : {A m n} -> Vec A m -> Vec A n -> Vec A (add m n)
append = \xs ys. case xs of
  | nil -> ys
  | cons x rest -> cons x (append rest ys)

-- The field `n` is not stored. It comes from the length of the whole.
restLength : {A m} -> Vec A (succ m) -> Nat = \v. case v of | cons {n} _ _ -> n
third : {A m} -> Vec A m -> Maybe Nat = \v. case v of
  | cons _ (cons {n = k} _ _) -> just k
  | _ -> nothing

-- This one is stored, since the type does not tell it.
data Some : Type | some : {n} -> Vec Nat n -> Some
size : Some -> Nat = \s. case s of | some {n} _ -> n

cong : {A B} (f : A -> B) {x y} -> Eq x y -> Eq (f x) (f y) = \f p. case p of | refl -> refl
addZero : (n : Nat) -> Eq (add n 0) n
addZero = \n. case n of
  | zero -> refl
  | succ m -> cong succ (addZero m)
apart : {n} -> Eq n (succ n) -> Never = \p. case p of {}

-- A type that is computed by a `case`, and refined by one.
Shade : Color -> Type = \c. case c of | red -> Nat | green -> Bool
plain : (c : Color) -> Shade c = \c. case c of | red -> 7 | green -> True

even : Nat -> Bool
odd : Nat -> Bool
even = \n. case n of | 0 -> True | succ m -> odd m
odd = \n. case n of | 0 -> False | succ m -> even m
tenIsEven : Eq (even 10) True = refl
unfolded : (n : Nat) -> Eq (odd n) (case n of | 0 -> False | succ k -> even k) = \n. refl

classify : Nat * Bool -> Nat = \p. case p of
  | (succ (succ n), True) -> n
  | (succ 0, _) -> 100
  | (1000000, false) -> 200
  | (n, b) -> case b of
    | True -> 300
    | False -> 400

-- The index is itself a value with a field that is not stored.
data Marked : {n} -> Vec Nat n -> Type | marked : {n x} {rest : Vec Nat n} -> Marked (cons x rest)
mark : {n} {v : Vec Nat n} -> Marked v -> Nat = \m. case m of | marked {x = x} -> x

-- A data type that is passed without its index can still be applied to one.
instance : (Nat -> Type) -> Type * Nat = \P. (P 1, 1)

digits = append (cons 1 (cons 2 nil)) (cons 3 nil)

digits
at digits (next (next first))
restLength digits, third digits, size (some digits)
mark (marked : Marked digits), (instance (Vec Nat)).2
plain red, plain green, odd 7
classify (5, True), classify (1, False), classify (1000000, False), classify (0, True)

-- RUN: %s
-- OUT: cons 1 (cons 2 (cons 3 nil))
-- OUT: 3
-- OUT: 2, just 1, 3
-- OUT: 1, 1
-- OUT: 7, True, True
-- OUT: 3, 100, 200, 300
-- RUN: -p dependent-eval %s
-- OUT: cons 1 (cons 2 (cons 3 nil))
-- OUT: 3
-- OUT: 2, just 1, 3
-- OUT: 1, 1
-- OUT: 7, True, True
-- OUT: 3, 100, 200, 300
-- RUN: -p dependent-eval --strategy strict %s
-- OUT: cons 1 (cons 2 (cons 3 nil))
-- OUT: 3
-- OUT: 2, just 1, 3
-- OUT: 1, 1
-- OUT: 7, True, True
-- OUT: 3, 100, 200, 300
-- RUN: -p dependent-llvm %s
-- OUT: cons 1 (cons 2 (cons 3 nil))
-- OUT: 3
-- OUT: 2, just 1, 3
-- OUT: 1, 1
-- OUT: 7, True, True
-- OUT: 3, 100, 200, 300
-- RUN: %s --type digits
-- OUT: Vec Nat (add (succ (succ 0)) (succ 0))
-- RUN: %s --elaborate "cons 1 nil"
-- OUT: cons {Nat} {0} 1 (nil {Nat})
-- RUN: %s --normalize "\(v : Vec Nat 1). append (cons 0 v) v"
-- OUT: λ v. cons 0 (append {Nat} {1} {1} v v)
-- RUN: %s --normalize "\m. third (cons 1 (m : Vec Nat 2))"
-- OUT: λ m. case cons 1 m of | cons _ (cons _ _) -> just 1 | _ -> nothing
