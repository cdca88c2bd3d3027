lmf_builtin(cse SOURCES cse.cpp)
target_link_libraries(lmf_cse PRIVATE absl::flat_hash_map)
