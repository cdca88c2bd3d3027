file(GLOB_RECURSE headers CONFIGURE_DEPENDS headers/*.hpp retired/*.hpp)
lmf_library(cpp_runtime SOURCES cpp_runtime.cpp)
lmf_embed(lmf_cpp_runtime headers FILES ${headers})
install(DIRECTORY headers/ retired/ DESTINATION share/lmf/runtime FILES_MATCHING PATTERN "*.hpp")
