call = \f x. f x
pair = \p. p.1

-- RUN: %s
-- ERR: fail_unannotated.mt:1:11: error: cannot infer the type of `x`
-- ERR:  1 | call = \f x. f x
-- ERR:    |           ^
-- ERR:   hint: write `(x : TYPE)`, or give the definition a signature
-- ERR: fail_unannotated.mt:2:12: error: cannot infer the whole type of this
-- ERR:  2 | pair = \p. p.1
-- ERR:    |            ^
-- ERR:   hint: annotate it, or give the definition a signature
-- EXIT: 1
