description: The core optimizers, for other pipelines to include
stages: []
