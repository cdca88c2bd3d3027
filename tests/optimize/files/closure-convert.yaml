stages: [read-core, closure-convert]
