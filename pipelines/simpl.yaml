description: SimPL, checked by Hindley-Milner and run by the evaluator
stages:
  - parse: {syntax: simpl}
  - desugar
  - fixify
  - hm
  - lower
  - include: optimize
  - eval
