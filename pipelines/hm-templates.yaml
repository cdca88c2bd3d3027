description: Hindley-Milner, compiled to C++ templates
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - include: optimize
  - templates: {style: tuned}
