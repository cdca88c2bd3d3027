stages: [read-core, specialize: {values: true}, simplify]
