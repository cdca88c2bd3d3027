lmf_builtin(hm SOURCES infer.cpp LINK lmf_unification)
