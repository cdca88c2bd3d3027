a = \x
b = (1, 2
c : {A} = 1
{-# EVALUATE 1 #-}
{-# BUILTIN suc #-}
d = p.3
e = let x = 1 x
f = [spl| 1
a b

-- RUN: %s
-- ERR: fail_syntax.mt:1:6: error: expected `.` after `x`
-- ERR:  1 | a = \x
-- ERR:    |      ^
-- ERR: fail_syntax.mt:2:9: error: expected `)` after `2`
-- ERR:  2 | b = (1, 2
-- ERR:    |         ^
-- ERR: fail_syntax.mt:2:5: note: to go with this `(`
-- ERR:  2 | b = (1, 2
-- ERR:    |     ^
-- ERR: fail_syntax.mt:3:9: error: expected `->` or `*`, found `=`
-- ERR:  3 | c : {A} = 1
-- ERR:    |         ^
-- ERR: fail_syntax.mt:4:5: error: expected the name of a pragma, found `EVALUATE`
-- ERR:  4 | {-# EVALUATE 1 #-}
-- ERR:    |     ^~~~~~~~
-- ERR:   hint: they are TYPE, NORMAL_TYPE, ELABORATE, NORMALIZE, BUILTIN, RESET and PRINT
-- ERR: fail_syntax.mt:5:13: error: there is no built-in `suc`
-- ERR:  5 | {-# BUILTIN suc #-}
-- ERR:    |             ^~~
-- ERR:   hint: did you mean `succ`?
-- ERR: fail_syntax.mt:6:7: error: expected `1`, `2` or the name of a component, found `3`
-- ERR:  6 | d = p.3
-- ERR:    |       ^
-- ERR: fail_syntax.mt:7:15: error: expected `in` after `x`
-- ERR:  7 | e = let x = 1 x
-- ERR:    |               ^
-- ERR: fail_syntax.mt:7:5: note: to go with this `let`
-- ERR:  7 | e = let x = 1 x
-- ERR:    |     ^~~
-- ERR: fail_syntax.mt:8:5: error: unexpected character `[`
-- ERR:  8 | f = [spl| 1
-- ERR:    |     ^
-- EXIT: 1
