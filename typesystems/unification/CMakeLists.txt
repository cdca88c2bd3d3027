lmf_kit(unification SOURCES notation.cpp theories.cpp types.cpp LINK lmf_typing)
