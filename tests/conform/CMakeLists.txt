add_library(planted MODULE planted.cpp)
target_link_libraries(planted PRIVATE lmf::plugin)

lmf_unit_tests(conform SOURCES conform_test.cpp LINK lmf_generators)
target_compile_definitions(conform_test PRIVATE "PLANTED=\"$<TARGET_FILE:planted>\""
                           "GRADUAL=\"$<TARGET_FILE:gradual>\"" "UNITS=\"$<TARGET_FILE:units>\"")
add_dependencies(conform_test gradual planted units)
