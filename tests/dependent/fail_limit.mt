Endless : Type = fix (\f n. f (succ n)) 0
x : Endless = 1

-- RUN: %s --max-steps 100000
-- ERR: fail_limit.mt:2:15: error: the computation here has not ended after 100000 steps
-- ERR:  2 | x : Endless = 1
-- ERR:    |               ^
-- ERR:   hint: if it does end, raise the limit with `--max-steps`
-- EXIT: 1
