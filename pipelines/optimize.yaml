description: The core optimizers, for other pipelines to include
stages:
  - simplify
  # Twice, since a copy for one function argument can reveal the next.
  - lambda-lift
  - specialize
  - simplify
  - lambda-lift
  - specialize
  - simplify
  - lambda-lift
  - strictness
  - simplify
  # What is still lazy is often evaluated anyway by the time that it is passed on.
  - specialize: {values: true}
  - simplify
