lmf_kit(hm SOURCES classes.cpp constraints.cpp constructs.cpp copies.cpp definitions.cpp
                   derivations.cpp derive.cpp dictionaries.cpp elaborate.cpp hm.cpp instances.cpp
                   messages.cpp patterns.cpp terms.cpp written.cpp
        LINK lmf_unification)
# The kit registers itself as a stage too.
set_property(GLOBAL APPEND PROPERTY LMF_BUILTINS hm)
