include("${CMAKE_CURRENT_LIST_DIR}/lmf-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/LmfGenerate.cmake")
