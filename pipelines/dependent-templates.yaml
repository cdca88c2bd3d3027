description: Dependent types, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - dependent
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
