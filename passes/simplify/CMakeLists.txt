lmf_builtin(simplify SOURCES occurrences.cpp simplifier.cpp simplify.cpp sweep.cpp values.cpp)
