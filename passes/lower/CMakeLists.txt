lmf_builtin(lower SOURCES builtins.cpp expressions.cpp library_failures.cpp lower.cpp
                          named_operations.cpp outlines.cpp patterns.cpp
            LINK absl::flat_hash_map absl::flat_hash_set)
