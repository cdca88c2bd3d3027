lmf_builtin(montuno SOURCES grammar.cpp montuno.cpp print.cpp LINK lmf_parse)
