lmf_unit_tests(combinations SOURCES combinations_test.cpp LINK absl::strings)
