description: Subtyping, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - subtyping
  - lower
  - include: optimize
  - eval
