file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
lmf_library(framework SOURCES ${sources})
lmf_offer_to_plugins(framework)
target_include_directories(lmf_framework PUBLIC "$<BUILD_INTERFACE:${LMF_GENERATED_HEADERS}>")
set_property(GLOBAL APPEND PROPERTY LMF_PUBLIC_HEADERS "${LMF_GENERATED_HEADERS}")
target_link_libraries(lmf_framework PRIVATE absl::flat_hash_map absl::flat_hash_set absl::strings
                                            nlohmann_json::nlohmann_json Threads::Threads ${LMF_YAML}
                                            ${CMAKE_DL_LIBS})
