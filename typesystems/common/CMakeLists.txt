lmf_kit(typing SOURCES admit.cpp budget.cpp imports.cpp phrases.cpp publisher.cpp recorder.cpp
                       rewrites.cpp typing.cpp writer.cpp
        LINK absl::flat_hash_map absl::flat_hash_set)
