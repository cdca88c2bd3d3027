add_subdirectory("${PROJECT_SOURCE_DIR}/examples/plugins/do" do)

lmf_unit_tests(constructs SOURCES constructs_test.cpp)
target_compile_definitions(constructs_test PRIVATE "DO_NOTATION=\"$<TARGET_FILE:do>\""
                           "CONSTRUCTS=\"$<TARGET_FILE:constructs>\"")
add_dependencies(constructs_test constructs do)
