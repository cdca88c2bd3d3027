description: Dependent types, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - dependent
  - lower
  - include: optimize
  - llvm
