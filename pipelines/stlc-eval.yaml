description: Simple types, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - stlc
  - lower
  - include: optimize
  - eval
