# The checker that stlc, systemf and subtyping each complete with their own rules.
lmf_library(bidirectional SOURCES checker.cpp notation.cpp patterns.cpp schematic.cpp types.cpp
            LINK lmf_typing)
