lmf_file_tests(steps "${CMAKE_CURRENT_SOURCE_DIR}/files")
lmf_unit_tests(steps SOURCES budgets_test.cpp profile_test.cpp resume_test.cpp LINK lmf_test_headers)
target_include_directories(steps_test PRIVATE ../templates)
