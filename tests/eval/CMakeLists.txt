lmf_file_tests(eval)
lmf_unit_tests(eval SOURCES eval_test.cpp)

# `file_test` again, with the heap and the evaluator built under the sanitizers. Objects of the
# executable come before those in lmf's libraries, so these take the place of the plain ones.
file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/runtime/heap/*.cpp"
     "${PROJECT_SOURCE_DIR}/backends/eval/*.cpp")
add_executable(eval_sanitized ${sources})
target_link_libraries(eval_sanitized PRIVATE lmf_file_test lmf_host)
set_target_properties(eval_sanitized PROPERTIES LMF_OWN_KIT heap)
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
target_compile_options(eval_sanitized PRIVATE ${sanitizers})
target_link_options(eval_sanitized PRIVATE ${sanitizers})
set_source_files_properties("${PROJECT_SOURCE_DIR}/backends/eval/nodes.cpp" PROPERTIES
                            COMPILE_OPTIONS "${LMF_NODE_FLAGS}")
add_test(NAME eval.stress
         COMMAND eval_sanitized core nri large/tail_calls.nri ../simpl ../../examples/simpl
                 -- --set eval.gc-stress=true
         WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
