lmf_file_tests(reflection)

# reflection_tests(COMPILER CASE...), where a case is a C++ file without its ending.
function(reflection_tests compiler)
  cmake_path(GET compiler FILENAME label)
  foreach(case IN LISTS ARGN)
    cmake_path(GET case FILENAME name)
    add_test(NAME reflection.${name}.${label}
             COMMAND compile_test "${compiler}" "${CMAKE_CURRENT_SOURCE_DIR}/${case}.cpp")
  endforeach()
endfunction()

set(everywhere types names get bases ../../examples/reflection/columns ../../examples/reflection/json)
foreach(compiler IN ITEMS g++ clang++-14 clang++-19)
  reflection_tests(${compiler} ${everywhere} limits)
endforeach()

# Newer compilers take other paths, and are tested if they are there.
find_program(LMF_CXX_WITH_PACKS NAMES clang++-23 clang++-22)
if(LMF_CXX_WITH_PACKS)
  reflection_tests("${LMF_CXX_WITH_PACKS}" ${everywhere})
endif()
find_program(LMF_CXX_WITH_REFLECTION g++-16)
if(LMF_CXX_WITH_REFLECTION)
  reflection_tests("${LMF_CXX_WITH_REFLECTION}" ${everywhere} reference)
endif()
