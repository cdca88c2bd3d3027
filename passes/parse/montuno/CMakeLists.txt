lmf_builtin(montuno SOURCES grammar.cpp montuno.cpp patterns.cpp print.cpp statements.cpp)
