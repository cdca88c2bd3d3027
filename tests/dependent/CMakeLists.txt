lmf_file_tests(dependent)
lmf_file_tests(dependent.examples "${PROJECT_SOURCE_DIR}/examples/montuno")
lmf_unit_tests(dependent SOURCES scale_test.cpp)
