description: The evaluator alone, for programs in core
stages: [read-core, eval]
