descripton: Each mistake is reported, with the nearest name
stages:
  - parse
  - desuger
  - lower: {stratgy: lazy}
  - lower: {strategy: eager}
  - optimize
  - include: hm-evil

# RUN: -p %s main.nri
