id : {A} -> A -> A = \x. x
Numeral = (N : Type) -> (N -> N) -> N -> N
Vec : Type -> Nat -> Type

folded : Numeral = True
names : (Item : Type) (size : Nat) -> Vec Item size -> Vec Item (succ size) = \T k v. v
hole : (A : Type) -> A -> A = \A x. _
unknown = id id
cycle = \x. x x
escape : _ -> Type = \x. (A : Type) -> (f : A -> Type) -> f x
id {B = Nat}
1 2
(1, 2).x
True.1
folded Nat succ 0
mul 9223372036854775807 2
{-# RESET #-}
id

-- RUN: %s
-- OUT: folded Nat succ 0
-- ERR: fail_types.mt:5:20: error: expected `Numeral`, found `Bool`
-- ERR:  5 | folded : Numeral = True
-- ERR:    |                    ^~~~
-- ERR: fail_types.mt:6:87: error: expected `Vec T (succ k)`, found `Vec T k`
-- ERR:  6 | names : (Item : Type) (size : Nat) -> Vec Item size -> Vec Item (succ size) = \T k v. v
-- ERR:    |                                                                                       ^
-- ERR: fail_types.mt:7:37: error: cannot infer this hole, of type `A`
-- ERR:  7 | hole : (A : Type) -> A -> A = \A x. _
-- ERR:    |                                     ^
-- ERR:   hint: in scope here: `A : Type`, `x : A`
-- ERR: fail_types.mt:8:14: error: cannot infer the implicit argument `A`, of type `Type`
-- ERR:  8 | unknown = id id
-- ERR:    |              ^~
-- ERR: fail_types.mt:9:15: error: expected `?7`, found `?7 -> ?8`
-- ERR:  9 | cycle = \x. x x
-- ERR:    |               ^
-- ERR:   hint: an unknown would have to contain itself
-- ERR: fail_types.mt:10:61: error: expected `A`, found `?9`
-- ERR:  10 | escape : _ -> Type = \x. (A : Type) -> (f : A -> Type) -> f x
-- ERR:     |                                                             ^
-- ERR:   hint: an unknown would have to mention a variable that is not in its scope
-- ERR: fail_types.mt:11:9: error: a function of type `{A} -> A -> A` has no implicit parameter `B`
-- ERR:  11 | id {B = Nat}
-- ERR:     |         ^~~
-- ERR: fail_types.mt:12:1: error: expected a function, found `Nat`
-- ERR:  12 | 1 2
-- ERR:     | ^
-- ERR: fail_types.mt:13:1: error: `Nat * Nat` has no component `x`
-- ERR:  13 | (1, 2).x
-- ERR:     | ^~~~~~~~
-- ERR: fail_types.mt:14:1: error: expected a pair, found `Bool`
-- ERR:  14 | True.1
-- ERR:     | ^~~~
-- ERR: fail_types.mt:16:1: error: integer overflow
-- ERR:  16 | mul 9223372036854775807 2
-- ERR:     | ^~~~~~~~~~~~~~~~~~~~~~~~~
-- ERR: fail_types.mt:18:1: error: unknown name `id`
-- ERR:  18 | id
-- ERR:     | ^~
-- ERR:   hint: did you mean `if`?
-- EXIT: 1
