get_property(builtins GLOBAL PROPERTY LMF_BUILTINS)
list(TRANSFORM builtins REPLACE ".+" "LMF_BUILTIN(\\0)" OUTPUT_VARIABLE lines)
list(JOIN lines "\n" lines)
file(CONFIGURE OUTPUT builtins.inc CONTENT "${lines}\n")
list(TRANSFORM builtins PREPEND lmf_)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
lmf_library(tools SOURCES ${sources} LINK lmf_framework)
target_link_libraries(lmf_tools PRIVATE ${builtins} lmf_process lmf_typing absl::str_format
                                        absl::strings CLI11::CLI11 nlohmann_json::nlohmann_json ${LMF_YAML})
lmf_embed(lmf_tools page FILES src/explain/page.css src/explain/page.html src/explain/page.js)
target_include_directories(lmf_tools PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
# A plugin links against nothing: whatever loads it provides the framework and the kits.
# An executable that compiles a kit in its own way names it in its property LMF_OWN_KIT.
get_property(kits GLOBAL PROPERTY LMF_KITS)
list(TRANSFORM kits REPLACE ".+"
     "$<$<NOT:$<STREQUAL:$<TARGET_PROPERTY:LMF_OWN_KIT>,\\0>>:$<TARGET_OBJECTS:lmf_\\0>>")
target_sources(lmf_tools INTERFACE ${kits})
target_link_options(lmf_tools INTERFACE -rdynamic)

# The tests use the random programs of `lmf conform` too.
add_library(lmf_generators INTERFACE)
target_include_directories(lmf_generators INTERFACE src/conform/generators)

# Loaded only by a REPL on a terminal, since libedit would add a third to every other start-up.
find_path(LMF_EDIT_INCLUDE histedit.h)
find_library(LMF_EDIT_LIBRARY edit)
if(LMF_EDIT_INCLUDE AND LMF_EDIT_LIBRARY)
  add_library(lmf_editor MODULE editor/editor.cpp)
  target_include_directories(lmf_editor PRIVATE src "${LMF_EDIT_INCLUDE}")
  target_link_libraries(lmf_editor PRIVATE "${LMF_EDIT_LIBRARY}")
  set_target_properties(lmf_editor PROPERTIES PREFIX "" OUTPUT_NAME editor
                        LIBRARY_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lmf")
  add_dependencies(lmf_tools lmf_editor)
  install(TARGETS lmf_editor LIBRARY DESTINATION lib/lmf)
endif()

add_executable(lmf main.cpp)
target_link_libraries(lmf PRIVATE lmf_tools)

add_library(lmf_shared SHARED $<TARGET_OBJECTS:lmf_tools>)
target_link_libraries(lmf_shared PRIVATE lmf_tools)
