description: System F, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - systemf
  - lower
  - include: optimize
  - llvm
