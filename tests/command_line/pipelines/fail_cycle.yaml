stages:
  - include: other.yaml

# RUN: -p %s main.nri
# ERR: other.yaml:2:14: error: the includes form a cycle: fail_cycle.yaml -> other.yaml -> fail_cycle.yaml
# ERR:  2 |   - include: fail_cycle.yaml
# ERR:    |              ^~~~~~~~~~~~~~~
# EXIT: 2
