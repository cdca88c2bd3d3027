description: Hindley-Milner, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
