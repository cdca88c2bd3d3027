description: The evaluator with no optimizer, so that it meets the program as written
stages: [parse, desugar, fixify, hm, lower, eval]
