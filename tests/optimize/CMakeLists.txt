lmf_file_tests(optimize "${CMAKE_CURRENT_SOURCE_DIR}/files")
