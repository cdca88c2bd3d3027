stages: [parse, desugar, fixify, hm, lower, {include: templates-steps}, templates]
