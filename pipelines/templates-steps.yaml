description: The steps that prepare core for `templates`; a pipeline gets those that it lacks
stages:
  - convert-boundary
  - merge-cycles
  - outline-kernels
  - find-traversals
  - attempt-kernels
  - split-matches
  - flatten
  - plan-depth
