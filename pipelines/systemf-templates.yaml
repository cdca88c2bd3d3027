description: System F, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - systemf
  - lower
  - bind-cpp
  - include: optimize
  - templates: {style: tuned}
