file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
lmf_builtin(templates SOURCES ${sources} LINK lmf_cpp lmf_cpp_runtime absl::flat_hash_map absl::strings)
lmf_embed(lmf_templates prelude FILES kernels/prelude.core)
