description: Algebraic subtyping, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - algebraic
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
