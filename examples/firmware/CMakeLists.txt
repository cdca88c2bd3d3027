# A project for a microcontroller, with two sources of one name. Configure it with
# --toolchain cortex-m4.cmake, and with -Dlmf_DIR=PREFIX/lib/cmake/lmf or -DLMF_GIT=URL.
cmake_minimum_required(VERSION 3.25)
project(firmware LANGUAGES CXX)

if(LMF_GIT)
  include(FetchContent)
  FetchContent_Declare(lmf GIT_REPOSITORY "${LMF_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(lmf)
else()
  find_package(lmf 0 REQUIRED)
endif()

add_executable(firmware main.cpp)
lmf_generate(firmware SOURCES memory/layout.nri screen/layout.nri)
