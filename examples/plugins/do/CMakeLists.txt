cmake_minimum_required(VERSION 3.20)
project(lmf_do_notation LANGUAGES CXX)

if(NOT TARGET lmf::plugin)
  find_package(lmf REQUIRED)
endif()
enable_testing()

add_library(do MODULE do.cpp)
target_link_libraries(do PRIVATE lmf::plugin)
set_target_properties(do PROPERTIES LIBRARY_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}>")

# The build folder becomes a project whose `lmf.yaml` names the plugin.
configure_file(lmf.yaml . COPYONLY)
configure_file(do.nri . COPYONLY)
add_test(NAME plugin.do COMMAND lmf::cli --project --verify-each do.nri)
set_tests_properties(plugin.do PROPERTIES PASS_REGULAR_EXPRESSION "^\\(Just 5, Nothing\\)\n$")
add_test(NAME plugin.do.format COMMAND lmf::cli --project fmt --check do.nri)
