description: Evaluate, with one more primitive
plugins: [./libprimitives.so]
stages: [include: hm-eval]
