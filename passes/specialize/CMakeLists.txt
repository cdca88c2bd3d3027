lmf_builtin(specialize SOURCES specialize.cpp)
