add_executable(differential differential.cpp engines.cpp sample.cpp)
target_link_libraries(differential PRIVATE lmf_generators lmf_harness CLI11::CLI11)

add_test(NAME differential.eval COMMAND differential --count 400 --engines eval,eval-stress)
add_test(NAME differential.algebraic COMMAND differential --count 150 --engines eval --type-system algebraic)
add_test(NAME differential.templates COMMAND differential --count 150 --engines templates,templates-machine)
add_test(NAME differential.templates.clang
         COMMAND differential --seed 200 --count 150 --engines templates,templates-machine --compiler clang++-19)
if(TARGET lmf_llvm_plugin)
  add_test(NAME differential.llvm COMMAND differential --count 60 --engines llvm,llvm-stress,llvm-plain)
endif()
