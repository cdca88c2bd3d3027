file(GLOB pipelines CONFIGURE_DEPENDS *.yaml)
lmf_builtin(pipelines SOURCES pipelines.cpp)
lmf_embed(lmf_pipelines pipelines FILES ${pipelines})
