description: The .lam calculus, checked with subtyping and run by the evaluator
# No optimizer runs, so that a function can be printed as it was written.
stages:
  - parse: {syntax: lambda}
  - desugar
  - fixify
  - subtyping: {extra-arms: false}
  - lower: {strategy: strict}
  - eval
