description: Options and an include
stages: [parse, desugar, fixify, hm, lower: {strategy: strict}, include: tail.yaml]

# RUN: -p %s main.nri
# OUT: 42
# RUN: -p %s --set simplify.rounds=1 --print-pipeline
# OUT: description: Options and an include
# OUT: stages:
# OUT:   - parse
# OUT:   - desugar
# OUT:   - fixify
# OUT:   - hm
# OUT:   - lower: {strategy: strict}
# OUT:   - simplify: {rounds: 1}
# OUT:   - eval
# RUN: -p %s --print-after lower --stop-after simplify main.nri
# OUT: (core 1)
# OUT: (convention evaluated)
# OUT: (define main (delay 42))
# OUT: (export main main int "Int")
# OUT: (entry main)
# ERR: -- after lower
# ERR: (core 1)
# ERR: (convention evaluated)
# ERR: (define main (delay (mul 6 7)))
# ERR: (export main main int "Int")
# ERR: (entry main)
