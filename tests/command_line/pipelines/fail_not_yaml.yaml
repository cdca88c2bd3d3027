stages: [parse, {hm

# RUN: -p %s main.nri
