lmf_builtin(hm SOURCES infer.cpp notation.cpp types.cpp LINK lmf_typing)
