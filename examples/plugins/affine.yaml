description: Hindley-Milner with affine parameters, evaluated
plugins: [./libaffine.so]
stages: [parse, desugar, fixify, hm, affine, lower, eval]
