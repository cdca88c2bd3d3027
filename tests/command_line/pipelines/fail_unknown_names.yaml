descripton: Each mistake is reported, with the nearest name
stages:
  - parse
  - desuger
  - lower: {stratgy: lazy}
  - lower: {strategy: eager}
  - optimize
  - include: hm-evil

# RUN: -p %s main.nri
# ERR: fail_unknown_names.yaml:1:1: error: unknown key `descripton`
# ERR:  1 | descripton: Each mistake is reported, with the nearest name
# ERR:    | ^~~~~~~~~~
# ERR:   hint: did you mean `description`?
# ERR: fail_unknown_names.yaml:4:5: error: unknown stage `desuger`
# ERR:  4 |   - desuger
# ERR:    |     ^~~~~~~
# ERR:   hint: did you mean `desugar`?
# ERR: fail_unknown_names.yaml:5:13: error: stage `lower` has no option `stratgy`
# ERR:  5 |   - lower: {stratgy: lazy}
# ERR:    |             ^~~~~~~
# ERR:   hint: did you mean `strategy`?
# ERR: fail_unknown_names.yaml:6:23: error: `lower.strategy` takes `lazy` or `strict`, not `eager`
# ERR:  6 |   - lower: {strategy: eager}
# ERR:    |                       ^~~~~
# ERR: fail_unknown_names.yaml:7:5: error: unknown stage `optimize`
# ERR:  7 |   - optimize
# ERR:    |     ^~~~~~~~
# ERR:   hint: that is a pipeline; write `include: optimize`
# ERR: fail_unknown_names.yaml:8:14: error: there is no pipeline file or built-in pipeline `hm-evil`
# ERR:  8 |   - include: hm-evil
# ERR:    |              ^~~~~~~
# ERR:   hint: did you mean `hm-eval`?
# EXIT: 2
