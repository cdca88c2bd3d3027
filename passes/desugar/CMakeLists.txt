lmf_builtin(desugar SOURCES desugar.cpp fragments.cpp look_up.cpp matches.cpp mistakes.cpp resolver.cpp scope.cpp
            LINK absl::flat_hash_map absl::flat_hash_set)
