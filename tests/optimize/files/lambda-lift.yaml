stages: [read-core, lambda-lift]
