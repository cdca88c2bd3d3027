lmf_file_tests(lower)
lmf_unit_tests(lower SOURCES patterns_test.cpp)
