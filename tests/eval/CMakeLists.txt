lmf_file_tests(eval)
