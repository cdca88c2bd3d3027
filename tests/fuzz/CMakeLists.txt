# The front end alone, since instrumented code is slow to build.
get_property(builtins GLOBAL PROPERTY LMF_BUILTINS)
foreach(name IN LISTS builtins)
  get_target_property(folder lmf_${name} SOURCE_DIR)
  if(folder MATCHES "/(passes/(parse|desugar|fixify|lower|stdlib)|typesystems)")
    list(APPEND front_end lmf_${name})
    string(APPEND lines "LMF_BUILTIN(${name})\n")
  endif()
endforeach()
file(CONFIGURE OUTPUT front_end.inc CONTENT "${lines}")

# lmf_fuzzer(SYNTAX CHECKER...): each input goes to one of the checkers.
function(lmf_fuzzer syntax)
  list(JOIN ARGN "\",\"" checkers)
  add_executable(fuzz_${syntax} EXCLUDE_FROM_ALL fuzz.cpp)
  target_compile_definitions(fuzz_${syntax} PRIVATE "SYNTAX=\"${syntax}\"" "CHECKERS=\"${checkers}\"")
  target_include_directories(fuzz_${syntax} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
  target_link_libraries(fuzz_${syntax} PRIVATE ${front_end} -fsanitize=fuzzer)
  if(NOT syntax STREQUAL nri)
    set_target_properties(fuzz_${syntax} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  endif()
endfunction()

lmf_fuzzer(nri hm hm stlc systemf subtyping algebraic)
lmf_fuzzer(simpl hm)
lmf_fuzzer(lambda subtyping)
lmf_fuzzer(lab stlc)
lmf_fuzzer(montuno dependent)

# What fuzzing has found.
lmf_file_tests(fuzz "${CMAKE_CURRENT_SOURCE_DIR}/found")
