lmf_builtin(read_core SOURCES read_core.cpp)
