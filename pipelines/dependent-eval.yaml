description: Dependent types, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - dependent
  - lower
  - include: optimize
  - eval
