cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

# lmf_generate(TARGET SOURCES file... [PIPELINE name-or-file] [IMPORT_DIRS folder...]
#              [PLUGINS target...] [OPTIONS flag...])
#
# Compiles each `NAME.nri` to `NAME.hpp`, which TARGET and those who link it can include. A TARGET
# that does not exist is made as an interface library.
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
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    cmake_path(GET source STEM LAST_ONLY name)
    string(MAKE_C_IDENTIFIER "${target}_lmf_${name}" step)
    if(TARGET ${step})
      message(FATAL_ERROR "lmf_generate: two sources of ${target} would make ${name}.hpp")
    endif()
    set(header "${folder}/${name}.hpp")
    add_custom_command(
      OUTPUT "${header}"
      COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
      COMMAND lmf::cli ${flags} "${source}" -o "${header}" --depfile "${header}.d"
      DEPENDS "${source}" "$<TARGET_FILE:lmf::cli>" ${arg_PLUGINS}
      DEPFILE "${header}.d"
      COMMENT "Generating ${name}.hpp"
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
