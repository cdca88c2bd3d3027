lmf_unit_tests(derivations SOURCES derivations_test.cpp rules.cpp ../typesystems/programs.cpp
               LINK lmf_typing)
foreach(plugin IN ITEMS affine comprehensions gradual units)
  string(TOUPPER ${plugin} macro)
  target_compile_definitions(derivations_test PRIVATE "${macro}=\"$<TARGET_FILE:${plugin}>\"")
  add_dependencies(derivations_test ${plugin})
endforeach()
