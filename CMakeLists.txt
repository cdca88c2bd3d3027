cmake_minimum_required(VERSION 3.25)
file(STRINGS framework/include/lmf/version.hpp lmf_version REGEX LMF_VERSION)
string(REGEX MATCH "[0-9.]+" lmf_version "${lmf_version}")
project(lmf VERSION ${lmf_version} LANGUAGES CXX
        DESCRIPTION "A compiler framework for typed lambda calculi")

option(LMF_TESTS "Build the tests" OFF)
option(LMF_BENCHMARKS "Build the benchmarks of lmf's own stages" OFF)
option(LMF_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of an optimized build" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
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

include(cmake/Lmf.cmake)

add_subdirectory(framework)
lmf_add_subdirectories(runtime passes typesystems backends)
add_subdirectory(pipelines)
add_subdirectory(tools)
include(cmake/Package.cmake)

if(LMF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(LMF_BENCHMARKS)
  find_package(benchmark REQUIRED)
  lmf_add_subdirectories(bench)
endif()
