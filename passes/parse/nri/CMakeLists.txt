lmf_builtin(nri SOURCES declarations.cpp expressions.cpp layout.cpp modules.cpp nri.cpp print.cpp
                        print_inline.cpp types_and_patterns.cpp words.cpp
            LINK lmf_parse absl::flat_hash_map absl::flat_hash_set)
