lmf_builtin(dependent
  SOURCES applications.cpp dependent.cpp display.cpp elaborator.cpp erase.cpp evaluator.cpp
          foreign.cpp primitives.cpp quote.cpp unifier.cpp
  LINK lmf_typing)
