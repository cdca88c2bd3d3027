lmf_file_tests(dependent)
lmf_file_tests(dependent.examples "${PROJECT_SOURCE_DIR}/examples/montuno")
lmf_unit_tests(dependent SOURCES memory_test.cpp scale_test.cpp)
foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
  add_test(NAME dependent.header.${compiler}
           COMMAND compile_test ${compiler} "${CMAKE_CURRENT_SOURCE_DIR}/data.cpp")
endforeach()
