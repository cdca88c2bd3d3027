stages: [parse, desugar, fixify, lower, hm, eval]

# RUN: -p %s main.nri
