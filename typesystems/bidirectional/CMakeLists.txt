lmf_kit(bidirectional SOURCES checker.cpp derivations.cpp loops.cpp notation.cpp patterns.cpp
                              schematic.cpp types.cpp
        LINK lmf_typing absl::flat_hash_map absl::flat_hash_set)
