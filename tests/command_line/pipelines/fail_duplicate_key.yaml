stages: [parse]
stages: [parse, desugar]

# RUN: -p %s main.nri
