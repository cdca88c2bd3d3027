data Color = red | green
red

-- RUN: -p hm-eval %s
-- ERR: fail_family_elsewhere.mt:1:6: error: the type system `hm` has no dependent types
-- ERR:  1 | data Color = red | green
-- ERR:    |      ^~~~~
-- ERR:   hint: use `dependent`, as in `--pipeline dependent-eval`
-- EXIT: 1
