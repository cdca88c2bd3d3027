lmf_unit_tests(repl SOURCES repl_test.cpp)
target_compile_definitions(repl_test PRIVATE "LMF=\"$<TARGET_FILE:lmf>\"")
add_dependencies(repl_test lmf)
