description: System F, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - systemf
  - lower
  - include: optimize
  - eval
