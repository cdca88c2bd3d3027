lmf_builtin(hm SOURCES classes.cpp constructs.cpp derive.cpp elaborate.cpp hm.cpp infer.cpp
                       messages.cpp overloading.cpp patterns.cpp written.cpp
            LINK lmf_unification)
