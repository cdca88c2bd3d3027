lmf_file_tests(hm "${CMAKE_CURRENT_SOURCE_DIR}/files")
lmf_unit_tests(hm SOURCES properties_test.cpp)
foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
  add_test(NAME hm.boundary.${compiler}
           COMMAND compile_test ${compiler} "${CMAKE_CURRENT_SOURCE_DIR}/cases/boundary.cpp")
endforeach()
