lmf_file_tests(syntax)
lmf_unit_tests(syntax SOURCES input_test.cpp LINK lmf_tools)
lmf_file_tests(syntax.examples "${PROJECT_SOURCE_DIR}/examples/lambda")
