stages: [read-core, specialize, simplify]
