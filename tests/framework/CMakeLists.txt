lmf_file_tests(framework)
