lmf_unit_tests(bench SOURCES bench_test.cpp LINK nlohmann_json::nlohmann_json)
target_compile_definitions(bench_test PRIVATE "LMF=\"$<TARGET_FILE:lmf>\"")
add_dependencies(bench_test lmf)
