cmake_minimum_required(VERSION 3.20)
project(lmf_sizes LANGUAGES CXX)

if(NOT TARGET lmf::plugin)
  find_package(lmf REQUIRED)
endif()
enable_testing()

add_library(sizes MODULE sizes.cpp)
target_link_libraries(sizes PRIVATE lmf::plugin)
set_target_properties(sizes PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")
configure_file(sizes.yaml . COPYONLY)

set(run lmf::cli --verify-each --pipeline sizes.yaml "${PROJECT_SOURCE_DIR}/sizes.nri")
add_test(NAME plugin.sizes.pass COMMAND ${run} --stop-after total-sizes)
set_tests_properties(plugin.sizes.pass PROPERTIES PASS_REGULAR_EXPRESSION "foreign .%total-size/1")

add_test(NAME plugin.sizes.header COMMAND ${run} -o sizes.hpp)
add_test(NAME plugin.sizes.use
         COMMAND "${CMAKE_CXX_COMPILER}" -std=c++17 -fsyntax-only -I. "${PROJECT_SOURCE_DIR}/test/use.cpp")
set_tests_properties(plugin.sizes.header PROPERTIES FIXTURES_SETUP sizes_header)
set_tests_properties(plugin.sizes.use PROPERTIES FIXTURES_REQUIRED sizes_header)
