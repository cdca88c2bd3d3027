lmf_file_tests(simpl)
lmf_file_tests(simpl.examples "${PROJECT_SOURCE_DIR}/examples/simpl")
