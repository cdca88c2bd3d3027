description: Options and an include
stages: [parse, desugar, fixify, hm, lower: {strategy: strict}, include: tail.yaml]

# RUN: -p %s main.nri
# RUN: -p %s --set simplify.rounds=1 --print-pipeline
# RUN: -p %s --print-after lower --stop-after simplify main.nri
