stages: [parse, {hm

# RUN: -p %s main.nri
# ERR: fail_not_yaml.yaml:1:18: error: this is not valid YAML: end of map flow not found
# ERR:  1 | stages: [parse, {hm
# ERR:    |                  ^
# EXIT: 2
