stages: [read-core, strictness]
