lmf_library(typing SOURCES admit.cpp typing.cpp LINK lmf_framework absl::flat_hash_map absl::flat_hash_set)
