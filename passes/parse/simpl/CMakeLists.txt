lmf_builtin(simpl SOURCES grammar.cpp pragmas.cpp print.cpp simpl.cpp)
