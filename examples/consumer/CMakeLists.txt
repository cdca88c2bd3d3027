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

# A library of headers, which `downstream` uses once it is installed, without lmf.
lmf_generate(geometry SOURCES shapes.nri PREFIX geometry FILE_SET HEADERS)
install(TARGETS geometry EXPORT geometry FILE_SET HEADERS)
install(EXPORT geometry NAMESPACE geometry:: FILE geometry-config.cmake
        DESTINATION share/cmake/geometry)

enable_testing()
lmf_add_tests(SOURCES shapes_test.nri PREFIX geometry.)
