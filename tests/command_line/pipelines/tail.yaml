stages: [simplify, eval]
