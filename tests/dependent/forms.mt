{- Every form, {- with nested comments -} and both spellings. -}
id : {A : Unit} → A → A = λ x. x; T : () = Nat
flip : {A B C} -> (A -> B -> C) -> B -> A -> C = \f b a. f a b
second : {A B} -> A -> B -> B = \{B = Z} _ y. (y : Z)
Point = (x : Nat) × (y : Nat) * Bool
p : Point = 1, 2, true
Some = (A : Type) * A
some : Some = Nat, 3
oracle : Nat -> Nat

p.y
p.2.2
{-# TYPE some.2 #-}
{-# NORMAL_TYPE some.2 #-}
{-# PRETTY second {B = Bool} 1 #-}
{-# ELABORATE let n : _ = id 1 in id n, id True #-}
{-# TYPE \x. succ x #-}
{-# NORMAL flip #-}
{-# NORMAL \(x : Nat). (\y (x : Nat). y) x #-}
{-# NORMAL Point #-}
oracle (add 1 2)
(\x y. y) 1 False
add = 5
add
{-# BUILTIN add #-}
add 1 2
{-# RESET #-}
one = (\{A} (x : A). x) 1
{-# PRINT #-}

-- RUN: %s
-- OUT: 2
-- OUT: True
-- OUT: some.1
-- OUT: Nat
-- OUT: second {Nat} {Bool} 1
-- OUT: let n = id {Nat} 1 in id {Nat} n, id {Bool} True
-- OUT: Nat -> Nat
-- OUT: λ {A} {B} {C} f b a. f a b
-- OUT: λ x x'. x
-- OUT: (x : Nat) * (y : Nat) * Bool
-- OUT: oracle 3
-- OUT: False
-- OUT: 5
-- OUT: 3
-- OUT: one : Nat = (λ {A} x. x) {Nat} 1
-- OUT: ?16 = Type
-- OUT: ?17 = Nat
-- RUN: --stop-after parse %s
-- OUT: id : {A : Unit} -> A -> A = λ x. x
-- OUT: T : Type = Nat
-- OUT: flip : {A} {B} {C} -> (A -> B -> C) -> B -> A -> C = λ f b a. f a b
-- OUT: second : {A} {B} -> A -> B -> B = λ {B = Z} _ y. (y : Z)
-- OUT: Point = (x : Nat) * (y : Nat) * Bool
-- OUT: p : Point = 1, 2, true
-- OUT: Some = (A : Type) * A
-- OUT: some : Some = Nat, 3
-- OUT: oracle : Nat -> Nat
-- OUT: p.y
-- OUT: p.2.2
-- OUT: {-# TYPE some.2 #-}
-- OUT: {-# NORMAL_TYPE some.2 #-}
-- OUT: {-# ELABORATE second {B = Bool} 1 #-}
-- OUT: {-# ELABORATE let n : _ = id 1 in id n, id True #-}
-- OUT: {-# TYPE λ x. succ x #-}
-- OUT: {-# NORMALIZE flip #-}
-- OUT: {-# NORMALIZE λ (x : Nat). (λ y (x : Nat). y) x #-}
-- OUT: {-# NORMALIZE Point #-}
-- OUT: oracle (add 1 2)
-- OUT: (λ x y. y) 1 False
-- OUT: add = 5
-- OUT: add
-- OUT: add = add
-- OUT: add 1 2
-- OUT: {-# RESET #-}
-- OUT: one = (λ {A} (x : A). x) 1
-- OUT: {-# PRINT #-}
-- RUN: --check %s
