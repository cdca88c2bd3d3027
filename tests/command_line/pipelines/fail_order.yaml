stages: [parse, desugar, fixify, lower, hm, eval]

# RUN: -p %s main.nri
# ERR: fail_order.yaml:1:34: error: stage `lower` needs the property `typed`, which no earlier stage gives
# ERR:  1 | stages: [parse, desugar, fixify, lower, hm, eval]
# ERR:    |                                  ^~~~~
# ERR:   hint: move it after `hm`
# EXIT: 2
