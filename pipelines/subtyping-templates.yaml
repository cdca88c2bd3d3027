description: Subtyping, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - subtyping
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
