stages: [parse]
stages: [parse, desugar]

# RUN: -p %s main.nri
# ERR: fail_duplicate_key.yaml:2:1: error: `stages` is given twice
# ERR:  2 | stages: [parse, desugar]
# ERR:    | ^~~~~~
# EXIT: 2
