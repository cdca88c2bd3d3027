description: Hindley-Milner, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - bind-cpp
  - include: optimize
  - include: templates-steps
  - templates: {style: tuned}
