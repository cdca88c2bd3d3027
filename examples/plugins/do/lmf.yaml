description: Hindley-Milner with do-notation, evaluated
plugins: [./libdo.so]
stages: [include: hm-eval]
