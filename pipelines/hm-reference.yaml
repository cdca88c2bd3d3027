description: Hindley-Milner, compiled to C++ templates as Norri does; the baseline for measurements
stages:
  - parse
  - desugar
  - fixify
  - hm
  - lower
  - templates: {style: reference}
