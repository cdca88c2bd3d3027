lmf_builtin(nri SOURCES constructs.cpp declarations.cpp expressions.cpp guards.cpp layout.cpp marks.cpp
                        mistakes.cpp modules.cpp nri.cpp print.cpp print_inline.cpp sections.cpp
                        types_and_patterns.cpp words.cpp
            LINK absl::flat_hash_map absl::flat_hash_set)
