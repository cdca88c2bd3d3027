lmf_file_tests(scope)
