add_subdirectory("${PROJECT_SOURCE_DIR}/examples/plugins" examples)

lmf_unit_tests(plugins SOURCES plugins_test.cpp)
target_compile_definitions(plugins_test PRIVATE "PLUGINS=\"${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/\"")

# One source, broken in a different way for each library.
foreach(fault IN ITEMS STAGES DUPLICATE THROWS NO_ENTRY OTHER_VERSION OTHER_LAYOUT)
  string(TOLOWER faulty_${fault} name)
  add_library(${name} MODULE faulty.cpp)
  target_link_libraries(${name} PRIVATE lmf::plugin)
  target_compile_definitions(${name} PRIVATE ${fault})
  if(NOT fault STREQUAL STAGES)
    set_target_properties(${name} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
  add_dependencies(plugins_test ${name})
endforeach()
