stages: [read-core, merge-lambdas]
