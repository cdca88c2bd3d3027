description: Print core after dropping identities
plugins: [./libidentities.so]
stages: [parse, desugar, fixify, hm, lower, identities]
