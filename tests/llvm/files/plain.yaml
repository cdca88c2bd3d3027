description: Native code with no optimizer of lmf's, so that it meets the program as written
stages: [parse, desugar, fixify, hm, lower, llvm]
