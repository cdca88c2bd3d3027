stages:
  - include: fail_cycle.yaml
