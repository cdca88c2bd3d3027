description: Algebraic subtyping, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - algebraic
  - lower
  - include: optimize
  - eval
