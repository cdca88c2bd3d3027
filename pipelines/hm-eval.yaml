description: Hindley-Milner, run by the evaluator
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - include: optimize
  - eval
