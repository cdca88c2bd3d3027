lmf_file_tests(stdlib)
