lmf_file_tests(quotations)
