description: Lab, checked with simple types and run as native code
# These passes keep a function's source, so that it can be printed. LLVM optimizes after them.
stages:
  - parse: {syntax: lab}
  - desugar
  - fixify
  - stlc
  - lower: {strategy: strict}
  - merge-lambdas
  - closure-convert
  - lambda-lift
  - cse
  - llvm
