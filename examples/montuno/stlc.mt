-- The simply typed lambda calculus, in which only well-typed terms can be written. Each of its
-- sorts is encoded as its own fold.
Ty : Type = (T : Type) -> T -> (T -> T -> T) -> T
base : Ty = \T b a. b
arrow : Ty -> Ty -> Ty = \A B T b a. a (A T b a) (B T b a)

Con : Type = (C : Type) -> C -> (C -> Ty -> C) -> C
empty : Con = \C e s. e
snoc : Con -> Ty -> Con = \G A C e s. s (G C e s) A

Var : Con -> Ty -> Type = \G A. (V : Con -> Ty -> Type)
  -> ((G : _) (A : _) -> V (snoc G A) A)
  -> ((G : _) (B A : _) -> V G A -> V (snoc G B) A)
  -> V G A
here : {G A} -> Var (snoc G A) A = \V h t. h _ _
there : {G B A} -> Var G A -> Var (snoc G B) A = \x V h t. t _ _ _ (x V h t)

Tm : Con -> Ty -> Type = \G A. (T : Con -> Ty -> Type)
  -> ((G : _) (A : _) -> Var G A -> T G A)
  -> ((G : _) (A B : _) -> T (snoc G A) B -> T G (arrow A B))
  -> ((G : _) (A B : _) -> T G (arrow A B) -> T G A -> T G B)
  -> T G A
var : {G A} -> Var G A -> Tm G A = \x T v l a. v _ _ x
lam : {G A B} -> Tm (snoc G A) B -> Tm G (arrow A B) = \t T v l a. l _ _ _ (t T v l a)
app : {G A B} -> Tm G (arrow A B) -> Tm G A -> Tm G B =
  \t u T v l a. a _ _ _ (t T v l a) (u T v l a)

twice : {G A} -> Tm G (arrow (arrow A A) (arrow A A)) =
  lam (lam (app (var (there here)) (app (var (there here)) (var here))))

-- An interpreter that needs no check at run time.
Meaning : Ty -> Type = \A. A Type Nat (\X Y. X -> Y)
Values : Con -> Type = \G. G Type Bool (\Rest A. Rest * Meaning A)

lookup : {G A} -> Var G A -> Values G -> Meaning A = \x.
  x (\G A. Values G -> Meaning A) (\_ _ env. env.2) (\_ _ _ rest env. rest env.1)

run : {G A} -> Tm G A -> Values G -> Meaning A = \t.
  t (\G A. Values G -> Meaning A)
    (\G A x. lookup {G} {A} x)
    (\_ _ _ body env x. body (env, x))
    (\_ _ _ f x env. f env (x env))

fourTimes : Tm empty (arrow (arrow base base) (arrow base base)) = app twice twice

run fourTimes True (mul 2) 1

-- RUN: %s
-- OUT: 16
-- RUN: -p dependent-eval %s
-- OUT: 16
