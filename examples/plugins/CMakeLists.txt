cmake_minimum_required(VERSION 3.20)
project(lmf_example_plugins LANGUAGES CXX)

if(NOT TARGET lmf::plugin)
  find_package(lmf REQUIRED)
endif()
enable_testing()

# Builds libNAME.so beside its pipeline, and tests that running that on INPUT prints EXPECTED.
function(add_plugin name input expected)
  add_library(${name} MODULE ${name}.cpp)
  target_link_libraries(${name} PRIVATE lmf::plugin)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  configure_file(${name}.yaml . COPYONLY)
  add_test(NAME plugin.${name} COMMAND lmf::cli --verify-each --pipeline ${name}.yaml
                                       "${PROJECT_SOURCE_DIR}/${input}")
  set_tests_properties(plugin.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

add_plugin(identities identities.nri "\\(lambda \\(n\\) \\(neg \\(force n\\)\\)\\)")
add_plugin(affine affine.nri "^[^\n]*affine.nri:6:20: error: `x` is used a second time")
add_plugin(callgraph callgraph.nri "\"main\" -> \"even\";")
add_plugin(primitives primitives.nri "^\"HELLO\"\n$")
add_plugin(postfix postfix.rpn "^35\n$")

# These register their own pipelines. NAME-eval must print EXPECTED for INPUT.
function(add_language name source input expected)
  add_library(${name} MODULE ${source})
  target_link_libraries(${name} PRIVATE lmf::plugin)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  add_test(NAME plugin.${name} COMMAND lmf::cli --plugin $<TARGET_FILE:${name}> --verify-each
                                       --pipeline ${name}-eval "${PROJECT_SOURCE_DIR}/${input}")
  set_tests_properties(plugin.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

add_language(gradual gradual/gradual.cpp gradual/gradual.nri "^\\(42, \\[1, True\\]\\)\n$")
add_language(units units/units.cpp units/units.nri "^\\(\\[\\(8, 400\\), \\(10, 100\\)\\], 164, Vector 3 4\\)\n$")
add_language(comprehensions comprehensions.cpp comprehensions.nri "^\\[\\(3, 4, 5\\), \\(6, 8, 10\\)\\]\n$")

add_executable(embed embed.cpp)
target_link_libraries(embed PRIVATE lmf::lmf)
add_test(NAME plugin.embed COMMAND embed)
set_tests_properties(plugin.embed PROPERTIES PASS_REGULAR_EXPRESSION "^3628800\n$")

add_subdirectory(sizes)
