stages: [read-core, simplify]
