lmf_file_tests(stdlib)

file(GLOB cases CONFIGURE_DEPENDS cases/*.cpp)
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
    add_test(NAME stdlib.${name}.${compiler} COMMAND compile_test ${compiler} "${case}")
  endforeach()
endforeach()
