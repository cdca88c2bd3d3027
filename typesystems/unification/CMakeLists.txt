lmf_kit(unification SOURCES notation.cpp types.cpp LINK lmf_typing)
