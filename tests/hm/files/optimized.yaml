stages: [parse, desugar, fixify, hm, lower, include: optimize]
