description: Simple types, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - stlc
  - lower
  - include: optimize
  - llvm
