description: Hindley-Milner, evaluated by the C++ compiler
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - export-entries
  - bind-cpp
  - include: optimize
  - cxx
