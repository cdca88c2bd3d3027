file(GLOB headers CONFIGURE_DEPENDS headers/*.hpp)
lmf_library(cpp_runtime SOURCES cpp_runtime.cpp)
lmf_embed(lmf_cpp_runtime headers FILES ${headers})
install(FILES ${headers} DESTINATION share/lmf/runtime)
