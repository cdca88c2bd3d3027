lmf_builtin(lab SOURCES grammar.cpp lab.cpp print.cpp)
