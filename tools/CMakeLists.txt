get_property(builtins GLOBAL PROPERTY LMF_BUILTINS)
list(TRANSFORM builtins REPLACE ".+" "LMF_BUILTIN(\\0)" OUTPUT_VARIABLE lines)
list(JOIN lines "\n" lines)
file(CONFIGURE OUTPUT builtins.inc CONTENT "${lines}\n")
list(TRANSFORM builtins PREPEND lmf_)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
lmf_library(tools SOURCES ${sources} LINK lmf_framework)
target_link_libraries(lmf_tools PRIVATE ${builtins} lmf_cpp_runtime absl::str_format absl::strings
                                        CLI11::CLI11 nlohmann_json::nlohmann_json yaml-cpp)
target_include_directories(lmf_tools PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
# A plugin links against nothing: whatever loads it provides the whole framework.
target_sources(lmf_tools INTERFACE $<TARGET_OBJECTS:lmf_framework>)
target_link_options(lmf_tools INTERFACE -rdynamic)

add_executable(lmf main.cpp)
target_link_libraries(lmf PRIVATE lmf_tools)

add_library(lmf_shared SHARED $<TARGET_OBJECTS:lmf_tools>)
target_link_libraries(lmf_shared PRIVATE lmf_tools)
