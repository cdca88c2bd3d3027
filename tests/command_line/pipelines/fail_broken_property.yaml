stages: [parse, desugar, fixify, hm, lower, eval, simplify]

# RUN: -p %s main.nri
# ERR: fail_broken_property.yaml:1:51: error: stage `simplify` needs the property `core`, which no longer holds here
# ERR:  1 | stages: [parse, desugar, fixify, hm, lower, eval, simplify]
# ERR:    |                                                   ^~~~~~~~
# ERR: fail_broken_property.yaml:1:45: note: `eval` ends it
# ERR:  1 | stages: [parse, desugar, fixify, hm, lower, eval, simplify]
# ERR:    |                                             ^~~~
# EXIT: 2
