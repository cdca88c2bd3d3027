lmf_file_tests(unit_tests)
