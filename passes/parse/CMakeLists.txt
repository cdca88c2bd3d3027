# The kit that each syntax in the folders below is written with, and the stage that runs them.
lmf_kit(parsing SOURCES lexer.cpp parser.cpp)
lmf_builtin(parse SOURCES stage.cpp)
lmf_add_subdirectories(.)
