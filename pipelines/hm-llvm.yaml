description: Hindley-Milner, compiled to native code
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - include: optimize
  - llvm
