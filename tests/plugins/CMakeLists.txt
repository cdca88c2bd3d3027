add_subdirectory("${PROJECT_SOURCE_DIR}/examples/plugins" examples)

lmf_unit_tests(plugins SOURCES front_end_test.cpp plugins_test.cpp type_table_test.cpp LINK lmf_tools)
target_compile_definitions(plugins_test PRIVATE "PLUGINS=\"${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/\"")

target_compile_definitions(plugins_test PRIVATE "EXAMPLES=\"${CMAKE_CURRENT_BINARY_DIR}/examples/\"")
add_dependencies(plugins_test comprehensions gradual postfix)

foreach(name IN ITEMS constructs released)
  add_library(${name} MODULE ${name}.cpp)
  target_link_libraries(${name} PRIVATE lmf::plugin)
  add_dependencies(plugins_test ${name})
endforeach()

# One source, broken in a different way for each library.
foreach(fault IN ITEMS STAGES DUPLICATE WORDLESS THROWS NO_ENTRY OTHER_VERSION OTHER_LAYOUT)
  string(TOLOWER faulty_${fault} name)
  add_library(${name} MODULE faulty.cpp)
  target_link_libraries(${name} PRIVATE lmf::plugin)
  target_compile_definitions(${name} PRIVATE ${fault})
  if(NOT fault STREQUAL STAGES)
    set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
  add_dependencies(plugins_test ${name})
endforeach()

add_test(NAME plugins.other_backend COMMAND lmf -p examples/identities.yaml --backend templates --print-pipeline)
set_tests_properties(plugins.other_backend PROPERTIES PASS_REGULAR_EXPRESSION "- identities\n.*- templates")
