lmf_file_tests(hm "${CMAKE_CURRENT_SOURCE_DIR}/files")
lmf_unit_tests(hm SOURCES kit_test.cpp properties_test.cpp LINK lmf_generators lmf_hm)
target_compile_definitions(hm_test PRIVATE "UNITS=\"$<TARGET_FILE:units>\"")
add_dependencies(hm_test units)
foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
  add_test(NAME hm.boundary.${compiler}
           COMMAND compile_test ${compiler} "${CMAKE_CURRENT_SOURCE_DIR}/cases/boundary.cpp")
endforeach()
