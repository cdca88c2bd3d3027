lmf_unit_tests(cxx SOURCES cxx_test.cpp)
target_compile_definitions(cxx_test PRIVATE "LMF=\"$<TARGET_FILE:lmf>\"")
add_dependencies(cxx_test lmf)
