cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

# The name under which `source` is included: `NAME.hpp` or, where `taken` has that, `FOLDER/NAME.hpp`.
function(_lmf_header_for source taken result)
  cmake_path(REPLACE_EXTENSION source LAST_ONLY hpp)
  cmake_path(GET source FILENAME header)
  if(header IN_LIST taken)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE header)
    string(REGEX REPLACE "^(\\.\\./)+" "" header "${header}")
  endif()
  set(${result} "${header}" PARENT_SCOPE)
endfunction()

# lmf_generate(TARGET SOURCES file... [PIPELINE name-or-file] [IMPORT_DIRS folder...]
#              [PLUGINS target...] [OPTIONS flag...])
#
# Compiles each `NAME.nri` to `NAME.hpp`, which TARGET and those who link it can include. Sources
# with the same name keep their folders, as in `geo/NAME.hpp`. A TARGET that does not exist is made
# as an interface library.
function(lmf_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;PIPELINE" "SOURCES;IMPORT_DIRS;PLUGINS;OPTIONS")
  set(target ${arg_TARGET} ${arg_UNPARSED_ARGUMENTS})
  list(LENGTH target count)
  if(NOT count EQUAL 1 OR NOT arg_SOURCES)
    message(FATAL_ERROR "usage: lmf_generate(TARGET SOURCES file... [PIPELINE name-or-file])")
  endif()
  if(NOT TARGET ${target})
    add_library(${target} INTERFACE)
  endif()

  if(NOT arg_PIPELINE)
    set(arg_PIPELINE hm-templates)
  elseif(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${arg_PIPELINE}")
    cmake_path(ABSOLUTE_PATH arg_PIPELINE)
  endif()
  set(flags --pipeline "${arg_PIPELINE}" ${arg_OPTIONS})
  foreach(folder IN LISTS arg_IMPORT_DIRS)
    cmake_path(ABSOLUTE_PATH folder)
    list(APPEND flags -I "${folder}")
  endforeach()
  foreach(plugin IN LISTS arg_PLUGINS)
    list(APPEND flags --plugin "$<TARGET_FILE:${plugin}>")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lmf/${target}")
  get_property(made GLOBAL PROPERTY LMF_HEADERS_OF_${target})
  set(seen ${made})
  set(shared "")
  foreach(source IN LISTS arg_SOURCES)
    _lmf_header_for("${source}" "" name)
    if(name IN_LIST seen)
      list(APPEND shared "${name}")
    endif()
    list(APPEND seen "${name}")
  endforeach()

  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    _lmf_header_for("${source}" "${shared}" name)
    if(name IN_LIST made)
      message(FATAL_ERROR "lmf_generate: two sources of ${target} would make ${name}")
    endif()
    list(APPEND made "${name}")
    set_property(GLOBAL APPEND PROPERTY LMF_HEADERS_OF_${target} "${name}")
    string(REGEX REPLACE "\\.hpp$" "" step "${target}_lmf_${name}")
    string(MAKE_C_IDENTIFIER "${step}" step)
    while(TARGET ${step})
      string(APPEND step _)
    endwhile()
    set(header "${folder}/${name}")
    cmake_path(GET header PARENT_PATH parent)
    add_custom_command(
      OUTPUT "${header}"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
      COMMAND "$<TARGET_FILE:lmf::cli>" ${flags} "${source}" -o "${header}" --depfile "${header}.d"
      DEPENDS "${source}" "$<TARGET_FILE:lmf::cli>" lmf::cli ${arg_PLUGINS}
      DEPFILE "${header}.d"
      COMMENT "Generating ${name}"
      VERBATIM)
    add_custom_target(${step} DEPENDS "${header}")
    add_dependencies(${target} ${step})
  endforeach()

  get_target_property(type ${target} TYPE)
  set(scope PUBLIC)
  if(type STREQUAL INTERFACE_LIBRARY)
    set(scope INTERFACE)
  endif()
  target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${folder}>")
  target_compile_features(${target} ${scope} cxx_std_17)
endfunction()

cmake_policy(POP)
