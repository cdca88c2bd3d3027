description: Draw the call graph
plugins: [./libcallgraph.so]
stages: [parse, desugar, fixify, hm, lower, callgraph]
