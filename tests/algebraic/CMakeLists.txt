lmf_file_tests(algebraic "${CMAKE_CURRENT_SOURCE_DIR}/files")
lmf_unit_tests(algebraic SOURCES programs_test.cpp simplify_test.cpp
               LINK lmf_algebraic lmf_generators absl::strings)
foreach(compiler IN ITEMS g++ clang++-19)
  add_test(NAME algebraic.boundary.${compiler}
           COMMAND compile_test ${compiler} "${CMAKE_CURRENT_SOURCE_DIR}/cases/boundary.cpp")
endforeach()
