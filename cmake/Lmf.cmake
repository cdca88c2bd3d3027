# The vocabulary of lmf's own CMake files.

# Adds each folder directly under the given ones that has a CMakeLists.txt, so that a new stage or
# test suite is a new folder and nothing else.
function(lmf_add_subdirectories)
  foreach(parent IN LISTS ARGN)
    file(GLOB lists CONFIGURE_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/${parent}/*/CMakeLists.txt")
    foreach(list IN LISTS lists)
      cmake_path(GET list PARENT_PATH folder)
      add_subdirectory("${folder}")
    endforeach()
  endforeach()
endfunction()

# lmf_library(NAME SOURCES ... [LINK ...]) makes the target lmf_NAME. Those who link it see its
# `include` folder if it has one, and otherwise the folder itself.
function(lmf_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(lmf_${name} STATIC ${arg_SOURCES})
  set_property(GLOBAL APPEND PROPERTY LMF_LIBRARIES lmf_${name})
  set(headers "${CMAKE_CURRENT_SOURCE_DIR}")
  if(IS_DIRECTORY "${headers}/include")
    set(headers "${headers}/include")
  endif()
  target_include_directories(lmf_${name} PUBLIC "$<BUILD_INTERFACE:${headers}>")
  target_link_libraries(lmf_${name} PUBLIC ${arg_LINK})
endfunction()

# lmf_kit(NAME SOURCES ... [LINK ...]) makes a library that plugins may use. Its `include` folder is
# installed, and whatever loads a plugin provides all of its code.
function(lmf_kit name)
  lmf_library(${name} ${ARGN})
  target_link_libraries(lmf_${name} PUBLIC lmf_framework)
  lmf_offer_to_plugins(${name})
endfunction()

function(lmf_offer_to_plugins name)
  set_property(GLOBAL APPEND PROPERTY LMF_KITS ${name})
  set_property(GLOBAL APPEND PROPERTY LMF_PUBLIC_HEADERS "${CMAKE_CURRENT_SOURCE_DIR}/include")
endfunction()

# lmf_builtin(NAME SOURCES ... [LINK ...]) makes a library that may use the framework, and that
# defines `void lmf::register_NAME(lmf::Registry&)`. `lmf::register_builtins` calls each of these.
function(lmf_builtin name)
  lmf_library(${name} ${ARGN})
  target_link_libraries(lmf_${name} PUBLIC lmf_framework)
  set_property(GLOBAL APPEND PROPERTY LMF_BUILTINS ${name})
endfunction()

# lmf_embed(TARGET NAME FILES ...) lets TARGET include "NAME.inc": for each file, an initializer
# `{"path/from/this/folder", "contents"},`.
function(lmf_embed target name)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "FILES")
  set(table "")
  foreach(file IN LISTS arg_FILES)
    cmake_path(ABSOLUTE_PATH file NORMALIZE)
    cmake_path(RELATIVE_PATH file OUTPUT_VARIABLE key)
    file(READ "${file}" contents)
    string(APPEND table "{\"${key}\", R\"embedded(${contents})embedded\"},\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  endforeach()
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.inc")
  file(WRITE "${output}.new" "${table}")
  file(COPY_FILE "${output}.new" "${output}" ONLY_IF_DIFFERENT)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded")
endfunction()
