# The stage, and the kit that each syntax in the folders below is written with.
lmf_builtin(parse SOURCES lexer.cpp parser.cpp stage.cpp)
lmf_add_subdirectories(.)
