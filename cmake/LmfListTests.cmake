# Read by CTest, for `lmf_add_tests`.

# Adds a test for each that `command` finds in `source`. If it finds none, as when the file has an
# error, the whole file is one test, which fails and says why.
function(_lmf_list_tests name source folder compiler command)
  if(NOT source)
    return()
  endif()
  execute_process(COMMAND ${command} --list "${source}" WORKING_DIRECTORY "${folder}"
                  OUTPUT_VARIABLE listed RESULT_VARIABLE status ERROR_QUIET)
  set(added "")
  if(status EQUAL 0)
    string(REGEX MATCHALL "[^\n]+" listed "${listed}")
    foreach(test IN LISTS listed)
      add_test("${name}.${test}" ${command} --only "${test}" "${source}")
      list(APPEND added "${name}.${test}")
    endforeach()
  else()
    add_test("${name}" ${command} "${source}")
    set(added "${name}")
  endif()
  set_tests_properties(${added} PROPERTIES WORKING_DIRECTORY "${folder}")
  if(compiler)
    set_tests_properties(${added} PROPERTIES ENVIRONMENT "CXX=${compiler}")
  endif()
endfunction()
