lmf_builtin(lambda SOURCES grammar.cpp lambda.cpp print.cpp)
