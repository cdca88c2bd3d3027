lmf_builtin(characters SOURCES characters.cpp)
