description: Simple types, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - stlc
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
