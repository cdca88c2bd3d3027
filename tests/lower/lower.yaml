stages: [parse, desugar, fixify, hm, lower]
