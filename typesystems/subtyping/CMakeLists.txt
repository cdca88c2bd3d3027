lmf_builtin(subtyping SOURCES lattice.cpp subtyping.cpp LINK lmf_bidirectional absl::flat_hash_map)
