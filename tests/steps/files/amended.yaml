stages:
  - include: hm-eval
    replace: {hm: algebraic}
    before: {eval: [cse]}
    after: {lower: [lambda-lift, simplify]}
