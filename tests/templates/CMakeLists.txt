lmf_file_tests(templates "${CMAKE_CURRENT_SOURCE_DIR}/files")
lmf_unit_tests(templates SOURCES templates_test.cpp)

add_executable(compile_test compile_test.cpp)
target_link_libraries(compile_test PRIVATE lmf_harness)

file(GLOB cases CONFIGURE_DEPENDS cases/*.cpp "${PROJECT_SOURCE_DIR}/examples/demo/*.cpp"
                                  "${PROJECT_SOURCE_DIR}/examples/library/*.cpp"
                                  "${PROJECT_SOURCE_DIR}/examples/montuno/*.cpp")
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
    add_test(NAME templates.${name}.${compiler} COMMAND compile_test ${compiler} "${case}")
  endforeach()
endforeach()
