description: Subtyping, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - subtyping
  - lower
  - include: optimize
  - llvm
