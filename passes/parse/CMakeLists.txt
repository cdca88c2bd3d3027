# The stage that runs the syntaxes in the folders below.
lmf_builtin(parse SOURCES stage.cpp)
lmf_add_subdirectories(.)
