[spl| true |Nat]
[spl| 1 + |Nat]
[cobol| 1 |Nat]
[spl| fn f => f 1 |(Nat -> Nat) -> Nat]
[spl| 1 - 2 |Nat]
[spl| 1 / 0 |Nat]

-- RUN: %s
-- ERR: fail_foreign.mt:1:1: error: this foreign term does not check
-- ERR:  1 | [spl| true |Nat]
-- ERR:    | ^~~~~~~~~~~~~~~~
-- ERR: fail_foreign.mt:2:1: error: this foreign term does not check
-- ERR:  2 | [spl| 1 + |Nat]
-- ERR:    | ^~~~~~~~~~~~~~~
-- ERR: fail_foreign.mt:3:1: error: there is no other syntax `cobol`
-- ERR:  3 | [cobol| 1 |Nat]
-- ERR:    | ^~~~~~~~~~~~~~~
-- ERR:   hint: `lmf list` shows the syntaxes
-- ERR: fail_foreign.mt:4:20: error: a foreign term cannot have this type
-- ERR:  4 | [spl| fn f => f 1 |(Nat -> Nat) -> Nat]
-- ERR:    |                    ^~~~~~~~~~~~~~~~~~~
-- ERR:   hint: only `Nat`, `Bool` and first-order functions of them cross over
-- ERR: fail_foreign.mt:5:1: error: this foreign term gives -1, which is no `Nat`
-- ERR:  5 | [spl| 1 - 2 |Nat]
-- ERR:    | ^~~~~~~~~~~~~~~~~
-- ERR: fail_foreign.mt:6:1: error: this foreign term failed
-- ERR:  6 | [spl| 1 / 0 |Nat]
-- ERR:    | ^~~~~~~~~~~~~~~~~
-- ERR: <expr>:1:2: error: expected `int`, found `bool`
-- ERR:  1 |  true
-- ERR:    |  ^~~~
-- ERR: fail_foreign.mt:1:13: note: `int` is expected because of this
-- ERR:  1 | [spl| true |Nat]
-- ERR:    |             ^~~
-- ERR: <expr>:1:5: error: expected an expression, found the end of the input
-- ERR:  1 |  1 +
-- ERR:    |     ^
-- ERR: <expr>:1:2: error: division by zero
-- ERR:  1 |  1 / 0
-- ERR:    |  ^~~~~
-- EXIT: 1
-- RUN: -p dependent-eval %s -e "[spl| fn n => n - 2 |Nat -> Nat] 1"
-- ERR: <expr>:1:1: error: a foreign term gives a negative number
-- ERR:  1 | [spl| fn n => n - 2 |Nat -> Nat] 1
-- ERR:    | ^~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~
-- EXIT: 3
