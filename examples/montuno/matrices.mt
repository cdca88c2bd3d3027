-- Matrices whose sizes are in their types. lmf checks the sizes, and then forgets them: in the C++
-- header, a vector is a plain list.
data Vec (A : Type) : Nat -> Type
  | Nil : Vec A 0
  | Cons : {n} -> A -> Vec A n -> Vec A (succ n)

Matrix : Nat -> Nat -> Type = \rows columns. Vec (Vec Nat columns) rows

-- An empty vector does not have this type, so there is no arm for one.
head : {A n} -> Vec A (succ n) -> A
head = \v. case v of | Cons x _ -> x

repeat : {A} (n : Nat) -> A -> Vec A n
repeat = \n x. case n of
  | 0 -> Nil
  | succ fewer -> Cons x (repeat fewer x)

map : {A B n} -> (A -> B) -> Vec A n -> Vec B n
map = \f v. case v of
  | Nil -> Nil
  | Cons x rest -> Cons (f x) (map f rest)

-- Two vectors of one length end together.
zipWith : {A B C n} -> (A -> B -> C) -> Vec A n -> Vec B n -> Vec C n
zipWith = \f u v. case u, v of
  | Nil, Nil -> Nil
  | Cons x xs, Cons y ys -> Cons (f x y) (zipWith f xs ys)

sum : {n} -> Vec Nat n -> Nat
sum = \v. case v of
  | Nil -> 0
  | Cons x rest -> add x (sum rest)

-- A matrix without rows still has its columns, which only its type knows of.
transpose : {m n} -> Matrix m n -> Matrix n m
transpose = \{n = columns} rows. case rows of
  | Nil -> repeat columns Nil
  | Cons row rest -> zipWith Cons row (transpose rest)

product : {l m n} -> Matrix l m -> Matrix m n -> Matrix l n
product = \a b. map (\row. map (\column. sum (zipWith mul row column)) (transpose b)) a

identity : (n : Nat) -> Matrix n n
identity = \n. case n of
  | 0 -> Nil
  | succ m -> Cons (Cons 1 (repeat m 0)) (map (Cons 0) (identity m))

power : {n} -> Matrix n n -> Nat -> Matrix n n
power = \{n} a exponent. case exponent of
  | 0 -> identity n
  | succ fewer -> product a (power a fewer)

two : {A} -> A -> A -> Vec A 2 = \x y. Cons x (Cons y Nil)

-- How many ways there are to pave a path of this length with slabs of length 1 and 2.
pavings : Nat -> Nat = \length. head (head (power (two (two 1 1) (two 1 0)) length))

-- The size cannot be left to C++, which has no types to infer it from.
dot : (n : Nat) -> Vec Nat n -> Vec Nat n -> Nat = \_ u v. sum (zipWith mul u v)

squares : (n : Nat) -> Vec Nat n
squares = \n. case n of
  | 0 -> Nil
  | succ fewer -> Cons (mul n n) (squares fewer)

transpose (two (squares 3) (repeat 3 0))
pavings 10

-- RUN: %s
-- OUT: Cons (Cons 9 (Cons 0 Nil)) (Cons (Cons 4 (Cons 0 Nil)) (Cons (Cons 1 (Cons 0 Nil)) Nil))
-- OUT: 89
-- RUN: -p dependent-eval %s
-- OUT: Cons (Cons 9 (Cons 0 Nil)) (Cons (Cons 4 (Cons 0 Nil)) (Cons (Cons 1 (Cons 0 Nil)) Nil))
-- OUT: 89
-- RUN: -p dependent-llvm %s
-- OUT: Cons (Cons 9 (Cons 0 Nil)) (Cons (Cons 4 (Cons 0 Nil)) (Cons (Cons 1 (Cons 0 Nil)) Nil))
-- OUT: 89
-- RUN: -p dependent-eval --strategy strict %s
-- OUT: Cons (Cons 9 (Cons 0 Nil)) (Cons (Cons 4 (Cons 0 Nil)) (Cons (Cons 1 (Cons 0 Nil)) Nil))
-- OUT: 89
