find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

# lmf_file_tests(NAME [FOLDER]) runs the file tests under FOLDER, by default the current one,
# and verifies the program after every stage.
function(lmf_file_tests name)
  set(folder ${ARGN} "${CMAKE_CURRENT_SOURCE_DIR}")
  list(GET folder 0 folder)
  add_test(NAME ${name}.files COMMAND file_test "${folder}" -- --verify-each)
endfunction()

# lmf_unit_tests(NAME SOURCES ... [LINK ...]) builds and runs the executable NAME_test.
function(lmf_unit_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_executable(${name}_test ${arg_SOURCES})
  target_link_libraries(${name}_test PRIVATE lmf_harness GTest::gmock_main rapidcheck ${arg_LINK})
  add_test(NAME ${name}.unit COMMAND ${name}_test --gtest_brief=1)
  set_tests_properties(${name}.unit PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

# Tests spend their time in lmf and in C++ compilers, so optimizing them only slows the build.
add_compile_options(-O0)
lmf_add_subdirectories(.)
