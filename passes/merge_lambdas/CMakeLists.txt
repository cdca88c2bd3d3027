lmf_builtin(merge_lambdas SOURCES merge_lambdas.cpp)
