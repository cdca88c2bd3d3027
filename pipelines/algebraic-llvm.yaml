description: Algebraic subtyping, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - algebraic
  - lower
  - include: optimize
  - llvm
