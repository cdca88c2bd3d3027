description: Evaluate, with one more syntax
plugins: [./libpostfix.so]
stages: [include: hm-eval]
