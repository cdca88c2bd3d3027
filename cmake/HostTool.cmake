# Within a project for another machine: builds the executable with this machine's own compiler, and
# offers it as `lmf::cli`.
include(ExternalProject)

set(LMF_HOST_BUILD_DIR "${PROJECT_BINARY_DIR}/host" CACHE PATH "Where lmf is built for this machine")
set(LMF_HOST_CMAKE_ARGS "" CACHE STRING "More arguments for that build, such as its compiler")

set(generator "Unix Makefiles")
if(CMAKE_GENERATOR MATCHES Ninja)
  set(generator Ninja)
endif()
# These variables describe the other machine, if they are set.
set(plain "${CMAKE_COMMAND}" -E env)
foreach(variable IN ITEMS CC CXX CFLAGS CXXFLAGS CPPFLAGS LDFLAGS CMAKE_TOOLCHAIN_FILE)
  list(APPEND plain --unset=${variable})
endforeach()

set(executable "${LMF_HOST_BUILD_DIR}/bin/lmf")
ExternalProject_Add(lmf_host_tool
  SOURCE_DIR "${PROJECT_SOURCE_DIR}"
  BINARY_DIR "${LMF_HOST_BUILD_DIR}"
  CONFIGURE_COMMAND ${plain} "${CMAKE_COMMAND}" -S <SOURCE_DIR> -B <BINARY_DIR> -G "${generator}"
                    -DCMAKE_DISABLE_FIND_PACKAGE_LLVM=ON ${LMF_HOST_CMAKE_ARGS}
  BUILD_COMMAND ${plain} "${CMAKE_COMMAND}" --build <BINARY_DIR> --target lmf
  BUILD_BYPRODUCTS "${executable}"
  # Only that build knows whether the sources have changed, as they do when a GIT_TAG moves.
  BUILD_ALWAYS ON
  INSTALL_COMMAND ""
  EXCLUDE_FROM_ALL ON)

add_executable(lmf::cli IMPORTED GLOBAL)
set_target_properties(lmf::cli PROPERTIES IMPORTED_LOCATION "${executable}")
add_dependencies(lmf::cli lmf_host_tool)
include("${CMAKE_CURRENT_LIST_DIR}/LmfGenerate.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LmfAddTests.cmake")
