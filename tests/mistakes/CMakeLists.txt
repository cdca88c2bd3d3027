lmf_file_tests(mistakes)
