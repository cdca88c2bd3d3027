description: Montuno, elaborated and normalized by the dependent type system
stages:
  - parse: {syntax: montuno}
  - desugar
  - fixify
  - dependent: {erase: false}
