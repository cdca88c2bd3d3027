lmf_builtin(llvm SOURCES offer.cpp)

# Tail calls use LLVM's `tailcc` convention, which it has for these processors alone.
if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64|aarch64|arm64)$")
  message(STATUS "lmf: the `llvm` backend needs x86-64 or AArch64, so it is left out")
  return()
endif()

# LLVM's package tests for its own dependencies with a C compiler.
enable_language(C)
find_package(LLVM CONFIG QUIET HINTS /usr/lib/llvm-19 /usr/lib/llvm-14)
if(NOT LLVM_FOUND OR LLVM_VERSION_MAJOR LESS 14)
  message(STATUS "lmf: found no LLVM 14 or later, so the `llvm` backend is left out")
  return()
endif()

add_library(lmf_llvm_plugin MODULE
            ir/budget.cpp ir/builder.cpp ir/peel.cpp ir/represent.cpp ir/roots.cpp ir/translate.cpp
            text/constants.cpp text/guessed_notation.cpp text/module.cpp text/routine.cpp text/standalone.cpp
            jit.cpp link.cpp plugin.cpp toolchain.cpp)
# The headers only: the code of the framework and of the host comes from whatever loads the plugin.
target_include_directories(lmf_llvm_plugin PRIVATE .
                           $<TARGET_PROPERTY:lmf_host,INTERFACE_INCLUDE_DIRECTORIES>)
target_include_directories(lmf_llvm_plugin SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
set(llvm_libraries LLVM)
if(NOT TARGET LLVM)
  llvm_map_components_to_libnames(llvm_libraries irreader native orcjit passes)
endif()
target_link_libraries(lmf_llvm_plugin PRIVATE lmf_native absl::strings ${llvm_libraries})
set_target_properties(lmf_llvm_plugin PROPERTIES PREFIX "" OUTPUT_NAME llvm
                      LIBRARY_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lmf")
# An LLVM that the system finds by itself needs no run path, which would hide it from packagers.
find_library(system_llvm LLVM-${LLVM_VERSION_MAJOR} PATHS ${CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES}
             NO_DEFAULT_PATH NO_CACHE)
if(NOT system_llvm)
  set_target_properties(lmf_llvm_plugin PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
endif()
# A runtime that was built with sanitizers links only with them.
string(REGEX MATCH "-fsanitize=[^ ]+" sanitizers "${CMAKE_CXX_FLAGS}")
set_source_files_properties(link.cpp PROPERTIES COMPILE_DEFINITIONS "LMF_SANITIZERS=\"${sanitizers}\"")

add_dependencies(lmf_llvm lmf_llvm_plugin)
install(TARGETS lmf_llvm_plugin lmf_native DESTINATION lib/lmf)
