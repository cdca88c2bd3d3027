include("${CMAKE_CURRENT_LIST_DIR}/lmf-cli.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LmfGenerate.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LmfAddTests.cmake")

# The libraries are of no use to a target that is narrower than lmf's, or that cannot load any.
get_property(lmf_target_loads_libraries GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
if(NOT CMAKE_SIZEOF_VOID_P OR (CMAKE_SIZEOF_VOID_P EQUAL 8 AND lmf_target_loads_libraries))
  include("${CMAKE_CURRENT_LIST_DIR}/lmf-targets.cmake")
endif()
unset(lmf_target_loads_libraries)
