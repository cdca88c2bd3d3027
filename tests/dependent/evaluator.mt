-- The indices are types and other data, and matching refines both.
data Ty = number | truth | arrow Ty Ty
data Scope = empty | with Scope Ty

Value : Ty -> Type
Value = \t. case t of
  | number -> Nat
  | truth -> Bool
  | arrow a b -> Value a -> Value b

data Var : Scope -> Ty -> Type
  | here : {s t} -> Var (with s t) t
  | there : {s t u} -> Var s t -> Var (with s u) t

data Term (s : Scope) : Ty -> Type
  | var : {t} -> Var s t -> Term s t
  | literal : Nat -> Term s number
  | isZero : Term s number -> Term s truth
  | choose : {t} -> Term s truth -> Term s t -> Term s t -> Term s t
  | lambda : {a b} -> Term (with s a) b -> Term s (arrow a b)
  | apply : {a b} -> Term s (arrow a b) -> Term s a -> Term s b

data Values : Scope -> Type
  | none : Values empty
  | push : {s t} -> Values s -> Value t -> Values (with s t)

find : {s t} -> Var s t -> Values s -> Value t
find = \x values. case x, values of
  | here, push _ v -> v
  | there y, push rest _ -> find y rest

run : {s t} -> Term s t -> Values s -> Value t
run = \term values. case term of
  | var x -> find x values
  | literal n -> n
  | isZero n -> iszero (run n values)
  | choose c a b -> cond (run c values) (run a values) (run b values)
  | lambda body -> \x. run body (push values x)
  | apply f x -> run f values (run x values)

-- The type of the innermost variable is not stored, and is found again in the scope.
innermost : {s t} -> Var s t -> Ty = \x. case x of | here {t = last} -> last | there {u = last} _ -> last

data Expr : Type -> Type
  | nat : Nat -> Expr Nat
  | both : {A B} -> Expr A -> Expr B -> Expr (A * B)
  | test : Expr Nat -> Expr Bool

value : {A} -> Expr A -> A
value = \e. case e of
  | nat n -> n
  | both a b -> (value a, value b)
  | test n -> iszero (value n)
onlyNat : Expr Nat -> Nat = \e. case e of | nat n -> n

orFive : Term empty (arrow number number) = lambda (choose (isZero (var here)) (literal 5) (var here))

run (apply orFive (literal 0)) none, run orFive none 8
innermost (there here : Var (with (with empty number) truth) number)
value (both (nat 1) (test (nat 0))), onlyNat (nat 2)

-- RUN: %s
-- OUT: 5, 8
-- OUT: truth
-- OUT: (1, True), 2
-- RUN: -p dependent-eval %s
-- OUT: 5, 8
-- OUT: truth
-- OUT: (1, True), 2
-- RUN: -p dependent-llvm %s
-- OUT: 5, 8
-- OUT: truth
-- OUT: (1, True), 2
