stages:
  - include: other.yaml

# RUN: -p %s main.nri
