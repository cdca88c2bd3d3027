stages:
  - include: hm-eval
    after: {flatten: [cse]}
