lmf_builtin(closure_convert SOURCES closure_convert.cpp)
