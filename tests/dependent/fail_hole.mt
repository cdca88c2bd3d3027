-- A query may leave a hole, but a backend cannot run one.
succ _

-- RUN: %s
-- OUT: succ ?0
-- RUN: -p dependent-eval %s
-- ERR: fail_hole.mt:2:6: error: the value of this is needed, and cannot be inferred
-- ERR:  2 | succ _
-- ERR:    |      ^
-- EXIT: 3
