file(GLOB modules CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/runtime/std/*.nri")
lmf_builtin(stdlib SOURCES stdlib.cpp)
lmf_embed(lmf_stdlib modules FILES ${modules})
install(FILES ${modules} DESTINATION share/lmf/std)
