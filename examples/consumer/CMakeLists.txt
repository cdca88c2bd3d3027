cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

# With -DLMF_GIT=URL this builds lmf from there; without, it uses an installed one.
if(LMF_GIT)
  include(FetchContent)
  FetchContent_Declare(lmf GIT_REPOSITORY "${LMF_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(lmf)
else()
  find_package(lmf REQUIRED)
endif()

add_executable(consumer main.cpp)
lmf_generate(consumer SOURCES shapes.nri)
