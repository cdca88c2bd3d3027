lmf_builtin(fixify SOURCES fixify.cpp)
