cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

include("${CMAKE_CURRENT_LIST_DIR}/LmfArguments.cmake")

# lmf_add_tests(SOURCES file... [PIPELINE name-or-file] [IMPORT_DIRS folder...] [PLUGINS target...]
#               [INCLUDES header...] [OPTIONS flag...] [PREFIX text])
#
# Makes each `test_X` of each `NAME.nri` the CTest test `NAME.test_X`, after PREFIX. They are listed
# whenever CTest runs, so a new one needs no build. Tests that touch C++ get the project's compiler.
function(lmf_add_tests)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "PIPELINE;PREFIX"
                        "SOURCES;IMPORT_DIRS;PLUGINS;INCLUDES;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS OR NOT arg_SOURCES)
    message(FATAL_ERROR "usage: lmf_add_tests(SOURCES file... [PIPELINE name-or-file])")
  endif()
  _lmf_flags("")
  foreach(header IN LISTS arg_INCLUDES)
    list(APPEND flags "$<$<BOOL:${header}>:--include=${header}>")
  endforeach()
  set(compiler "${CMAKE_CXX_COMPILER}")
  if(compiler AND CMAKE_CXX_STANDARD GREATER_EQUAL 17 AND CMAKE_CXX_STANDARD LESS 98)
    string(APPEND compiler " ${CMAKE_CXX${CMAKE_CXX_STANDARD}_STANDARD_COMPILE_OPTION}")
  endif()

  set(calls "include([==[${CMAKE_CURRENT_FUNCTION_LIST_DIR}/LmfListTests.cmake]==])\n")
  foreach(source IN LISTS arg_SOURCES)
    _lmf_written_path("${source}" name)
    cmake_path(RELATIVE_PATH name)
    cmake_path(REMOVE_EXTENSION name LAST_ONLY)
    _lmf_absolute("${source}" source)
    string(APPEND calls "_lmf_list_tests([==[${arg_PREFIX}${name}]==] [==[${source}]==] "
           "[==[${CMAKE_CURRENT_SOURCE_DIR}]==] [==[${compiler}]==] "
           "[==[$<TARGET_FILE:lmf::cli>;test;${flags}]==])\n")
  endforeach()

  get_property(earlier DIRECTORY PROPERTY TEST_INCLUDE_FILES)
  list(LENGTH earlier number)
  set(script "${CMAKE_CURRENT_BINARY_DIR}/lmf/tests.${number}")
  if(CMAKE_CONFIGURATION_TYPES)
    file(GENERATE OUTPUT "${script}.$<CONFIG>.cmake" CONTENT "${calls}")
    file(WRITE "${script}.cmake" "include(\"${script}.\${CTEST_CONFIGURATION_TYPE}.cmake\" OPTIONAL)\n")
  else()
    file(GENERATE OUTPUT "${script}.cmake" CONTENT "${calls}")
  endif()
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${script}.cmake")
endfunction()

cmake_policy(POP)
