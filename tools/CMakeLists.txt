get_property(builtins GLOBAL PROPERTY LMF_BUILTINS)
list(TRANSFORM builtins REPLACE ".+" "LMF_BUILTIN(\\0)" OUTPUT_VARIABLE lines)
list(JOIN lines "\n" lines)
file(CONFIGURE OUTPUT builtins.inc CONTENT "${lines}\n")
list(TRANSFORM builtins PREPEND lmf_)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
lmf_library(tools SOURCES ${sources} LINK lmf_framework)
target_link_libraries(lmf_tools PRIVATE ${builtins} CLI11::CLI11)
target_include_directories(lmf_tools PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
set_source_files_properties(src/command_line.cpp PROPERTIES
                            COMPILE_DEFINITIONS "LMF_VERSION=\"${PROJECT_VERSION}\"")

add_executable(lmf main.cpp)
target_link_libraries(lmf PRIVATE lmf_tools)
install(TARGETS lmf)
