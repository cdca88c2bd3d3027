lmf_file_tests(templates "${CMAKE_CURRENT_SOURCE_DIR}/files")

add_library(lmf_test_headers STATIC headers.cpp)
target_link_libraries(lmf_test_headers PUBLIC lmf_harness)
lmf_unit_tests(templates SOURCES templates_test.cpp conversions_test.cpp names_test.cpp
                                 patterns_test.cpp
               LINK lmf_test_headers)
lmf_unit_tests(exports SOURCES constant_patterns_test.cpp linking_test.cpp LINK lmf_test_headers)

foreach(tool IN ITEMS compile_test matrix_test)
  add_executable(${tool} ${tool}.cpp)
  target_link_libraries(${tool} PRIVATE lmf_test_headers)
endforeach()

# `./dev matrix` runs every cell.
foreach(cell IN ITEMS g++-12.sanitizers g++-12.warnings g++-12.module macros.c-library macros.x11
                      macros.windows msvc-branches)
  add_test(NAME templates.matrix.${cell} COMMAND matrix_test ${cell})
endforeach()

file(GLOB cases CONFIGURE_DEPENDS cases/*.cpp "${PROJECT_SOURCE_DIR}/examples/demo/*.cpp"
                                  "${PROJECT_SOURCE_DIR}/examples/library/*.cpp"
                                  "${PROJECT_SOURCE_DIR}/examples/jobs/*.cpp"
                                  "${PROJECT_SOURCE_DIR}/examples/montuno/*.cpp")
foreach(case IN LISTS cases)
  cmake_path(GET case STEM name)
  foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
    add_test(NAME templates.${name}.${compiler} COMMAND compile_test ${compiler} "${case}")
  endforeach()
endforeach()
