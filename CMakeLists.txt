cmake_minimum_required(VERSION 3.25)
file(STRINGS framework/include/lmf/version.hpp lmf_version REGEX LMF_VERSION)
string(REGEX MATCH "[0-9.]+" lmf_version "${lmf_version}")
project(lmf VERSION ${lmf_version} LANGUAGES CXX
        DESCRIPTION "A compiler framework for typed lambda calculi")

option(LMF_TESTS "Build the tests" OFF)
option(LMF_BENCHMARKS "Build the benchmarks of lmf's own stages" OFF)
option(LMF_WERROR "Treat warnings as errors" OFF)
option(LMF_BATCHES "Compile several sources at a time, which speeds up a whole build" ON)

# A project for another machine needs an lmf that runs on this one.
if(NOT PROJECT_IS_TOP_LEVEL AND (CMAKE_CROSSCOMPILING OR NOT CMAKE_SIZEOF_VOID_P EQUAL 8))
  include(cmake/HostTool.cmake)
  return()
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of an optimized build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# lmf finds its plugins in `../lib`, so each configuration gets a `bin` and a `lib` of its own.
get_property(is_multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
set(lmf_output "${PROJECT_BINARY_DIR}")
if(is_multi_config)
  string(APPEND lmf_output "/$<CONFIG>")
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${lmf_output}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${lmf_output}/lib")
# The same objects make the executable and the shared library.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition)
add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                    $<$<BOOL:${LMF_WERROR}>:-Werror>)
# g++ 12 sees overlapping copies in `"text" + std::string` where there are none.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)

find_package(absl REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)
# The target has had a namespace since yaml-cpp 0.8.
set(LMF_YAML yaml-cpp)
if(TARGET yaml-cpp::yaml-cpp)
  set(LMF_YAML yaml-cpp::yaml-cpp)
endif()

include(cmake/Lmf.cmake)
include(cmake/Layers.cmake)
set(LMF_GENERATED_HEADERS "${PROJECT_BINARY_DIR}/generated/include")

add_subdirectory(framework)
lmf_add_subdirectories(runtime passes typesystems backends)
add_subdirectory(pipelines)
add_subdirectory(tools)
lmf_check_layers()
include(cmake/HeadersDigest.cmake)
include(cmake/Package.cmake)

if(LMF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LMF_BENCHMARKS)
  find_package(benchmark REQUIRED)
  lmf_add_subdirectories(bench)
endif()
if(LMF_BATCHES)
  include(cmake/Batches.cmake)
endif()
