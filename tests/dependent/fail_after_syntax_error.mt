T : Type = Nat -> -> Nat
U : Type = T
V : Type = U * Nat
h : U = \x. x
k : Nat = h 2
v : V = (\x. x), 1
unrelated : Bool = k

-- RUN: %s
-- ERR: fail_after_syntax_error.mt:1:19: error: expected a term, found `->`
-- ERR:  1 | T : Type = Nat -> -> Nat
-- ERR:    |                   ^~
-- ERR: fail_after_syntax_error.mt:7:20: error: expected `Bool`, found `Nat`
-- ERR:  7 | unrelated : Bool = k
-- ERR:    |                    ^
-- EXIT: 1
