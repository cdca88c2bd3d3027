stages: [read-core, cse]
