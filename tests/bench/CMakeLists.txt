lmf_unit_tests(bench SOURCES bench_test.cpp LINK nlohmann_json::nlohmann_json)
