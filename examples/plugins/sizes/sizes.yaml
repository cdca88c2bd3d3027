description: The usual templates, with one more pass
plugins: [./libsizes.so]
stages:
  - include: hm-templates
    after: {find-traversals: [total-sizes]}
