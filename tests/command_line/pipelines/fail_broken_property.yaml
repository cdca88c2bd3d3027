stages: [parse, desugar, fixify, hm, lower, eval, simplify]

# RUN: -p %s main.nri
