Endless : Type = fix (\f n. f (succ n)) 0
x : Endless = 1
wrong : Bool = 3

still : Nat
still = still
still

-- RUN: %s --max-steps 100000
-- ERR: fail_limit.mt:2:15: error: the computation here has not ended after 100000 steps
-- ERR:  2 | x : Endless = 1
-- ERR:    |               ^
-- ERR:   hint: if it does end, raise the limit with `--max-steps`
-- ERR: fail_limit.mt:3:16: error: expected `Bool`, found `Nat`
-- ERR:  3 | wrong : Bool = 3
-- ERR:    |                ^
-- ERR: fail_limit.mt:7:1: error: the computation here has not ended after 100000 steps
-- ERR:  7 | still
-- ERR:    | ^~~~~
-- ERR:   hint: if it does end, raise the limit with `--max-steps`
-- EXIT: 1
-- RUN: %s --max-steps 20000000 --set dependent.max-memory=10
-- ERR: fail_limit.mt:2:15: error: the computation here has not ended within 10 MB of memory
-- ERR:  2 | x : Endless = 1
-- ERR:    |               ^
-- ERR:   hint: if it does end, raise the limit with `--set dependent.max-memory=N`
-- ERR: fail_limit.mt:3:16: error: expected `Bool`, found `Nat`
-- ERR:  3 | wrong : Bool = 3
-- ERR:    |                ^
-- ERR: fail_limit.mt:7:1: error: the computation here has not ended after 20000000 steps
-- ERR:  7 | still
-- ERR:    | ^~~~~
-- ERR:   hint: if it does end, raise the limit with `--max-steps`
-- EXIT: 1
