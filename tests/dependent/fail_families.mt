data Vec (A : Type) : Nat -> Type
  | nil : Vec A 0
  | cons : {n} -> A -> Vec A n -> Vec A (succ n)

missing : {n} -> Vec Nat n -> Vec Nat n -> Nat = \u v. case u, v of | nil, nil -> 0
deep : Vec Bool 2 -> Nat = \v. case v of | cons True _ -> 0 | cons _ (cons True nil) -> 1
impossible : Vec Nat 1 -> Nat = \v. case v of | nil -> 0 | cons x _ -> x
shorter : {n} -> Vec Nat n -> Vec Nat n = \v. case v of | nil -> nil | cons _ rest -> rest
twice : Nat -> Nat = \n. case n of | _ -> 0 | 1 -> 1
other : Bool -> Nat = \b. case b of | nil -> 0
count : Vec Nat 1 -> Nat = \v. case v of | cons x -> x
label : Vec Nat 1 -> Nat = \v. case v of | cons {size = k} _ _ -> k
inner : Vec Nat 1 -> Nat = \v. case v of | cons {0} _ _ -> 0
none : Nat -> Nat = \n. case n of {}
data Sized : Nat
data Wrong : Type | wrong : Nat
data Box (A : Type) : Type | box : Box Nat
data Twice = same | same
data Broken = one | 2
arms = \a b. case a, b of | 1 -> one

-- RUN: %s
-- ERR: fail_families.mt:5:56: error: no pattern matches `cons _ _, _`
-- ERR:  5 | missing : {n} -> Vec Nat n -> Vec Nat n -> Nat = \u v. case u, v of | nil, nil -> 0
-- ERR:    |                                                        ^~~~~~~~~~~~~~~~~~~~~~~~~~~~
-- ERR: fail_families.mt:6:32: error: no pattern matches `cons False (cons False _)`
-- ERR:  6 | deep : Vec Bool 2 -> Nat = \v. case v of | cons True _ -> 0 | cons _ (cons True nil) -> 1
-- ERR:    |                                ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
-- ERR: fail_families.mt:7:49: error: this pattern cannot match a value of type `Vec Nat 1`
-- ERR:  7 | impossible : Vec Nat 1 -> Nat = \v. case v of | nil -> 0 | cons x _ -> x
-- ERR:    |                                                 ^~~
-- ERR:   hint: it gives `Vec Nat 0`; leave the arm out
-- ERR: fail_families.mt:8:87: error: expected `Vec Nat (succ n)`, found `Vec Nat n`
-- ERR:  8 | shorter : {n} -> Vec Nat n -> Vec Nat n = \v. case v of | nil -> nil | cons _ rest -> rest
-- ERR:    |                                                                                       ^~~~
-- ERR: fail_families.mt:9:47: warning: this pattern is never reached
-- ERR:  9 | twice : Nat -> Nat = \n. case n of | _ -> 0 | 1 -> 1
-- ERR:    |                                               ^
-- ERR: fail_families.mt:10:39: error: expected `Bool`, found `Vec ?4 ?5`
-- ERR:  10 | other : Bool -> Nat = \b. case b of | nil -> 0
-- ERR:     |                                       ^~~
-- ERR: fail_families.mt:11:44: error: `cons` has 2 fields, but this pattern has 1
-- ERR:  11 | count : Vec Nat 1 -> Nat = \v. case v of | cons x -> x
-- ERR:     |                                            ^~~~~~
-- ERR: fail_families.mt:3:5: note: it is declared here
-- ERR:  3 |   | cons : {n} -> A -> Vec A n -> Vec A (succ n)
-- ERR:    |     ^~~~
-- ERR: fail_families.mt:12:57: error: there is no such implicit field here
-- ERR:  12 | label : Vec Nat 1 -> Nat = \v. case v of | cons {size = k} _ _ -> k
-- ERR:     |                                                         ^
-- ERR: fail_families.mt:13:50: error: an implicit field can only be named
-- ERR:  13 | inner : Vec Nat 1 -> Nat = \v. case v of | cons {0} _ _ -> 0
-- ERR:     |                                                  ^
-- ERR:   hint: match on the name in the arm
-- ERR: fail_families.mt:14:25: error: no pattern matches `_`
-- ERR:  14 | none : Nat -> Nat = \n. case n of {}
-- ERR:     |                         ^~~~~~~~~~~~
-- ERR: fail_families.mt:15:14: error: the type of a data type must end in `Type`
-- ERR:  15 | data Sized : Nat
-- ERR:     |              ^~~
-- ERR: fail_families.mt:16:29: error: a constructor of `Wrong` must give a `Wrong`, but this is `Nat`
-- ERR:  16 | data Wrong : Type | wrong : Nat
-- ERR:     |                             ^~~
-- ERR: fail_families.mt:17:36: error: expected the parameter `A`, found `Nat`
-- ERR:  17 | data Box (A : Type) : Type | box : Box Nat
-- ERR:     |                                    ^~~~~~~
-- ERR:   hint: what differs between constructors is an index, and goes after the colon of `Box`
-- ERR: fail_families.mt:18:21: error: `same` is already defined
-- ERR:  18 | data Twice = same | same
-- ERR:     |                     ^~~~
-- ERR: fail_families.mt:18:14: note: the first definition is here
-- ERR:  18 | data Twice = same | same
-- ERR:     |              ^~~~
-- ERR: fail_families.mt:19:21: error: expected the name of a constructor, found `2`
-- ERR:  19 | data Broken = one | 2
-- ERR:     |                     ^
-- ERR: fail_families.mt:20:29: error: this arm has 1 pattern, for 2 subjects
-- ERR:  20 | arms = \a b. case a, b of | 1 -> one
-- ERR:     |                             ^
-- EXIT: 1
