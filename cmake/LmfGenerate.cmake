cmake_policy(PUSH)
cmake_policy(VERSION 3.20...3.25)

include("${CMAKE_CURRENT_LIST_DIR}/LmfArguments.cmake")

# The name under which `source` is included: `NAME.hpp` or, where `taken` has that, `FOLDER/NAME.hpp`.
function(_lmf_header_for source prefix taken result)
  _lmf_written_path("${source}" source)
  cmake_path(REPLACE_EXTENSION source LAST_ONLY hpp)
  cmake_path(GET source FILENAME header)
  if("${prefix}${header}" IN_LIST taken)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE header)
    string(REGEX REPLACE "^(\\.\\./)+" "" header "${header}")
  endif()
  set(${result} "${prefix}${header}" PARENT_SCOPE)
endfunction()

# Adds a step to `target` that compiles `source` to `folder`/`name` with the caller's `flags`. Sets
# `result` to that header, or to nothing in a configuration that has no such source.
function(_lmf_add_header target source folder name result)
  string(REGEX REPLACE "\\.hpp$" "" step "${target}_lmf_${name}")
  string(MAKE_C_IDENTIFIER "${step}" step)
  while(TARGET ${step})
    string(APPEND step _)
  endwhile()
  _lmf_absolute("${source}" source)
  # lmf writes a draft, which replaces the header only if they differ. So a change that leaves the
  # header's bytes as they were recompiles nothing.
  set(header "${folder}/${name}")
  set(draft "${folder}.drafts/${name}")
  set(${result} "${header}" PARENT_SCOPE)
  if(source MATCHES "^\\$<")
    set(${result} "$<$<BOOL:${source}>:${header}>" PARENT_SCOPE)
    # A step exists in every configuration, so it needs something to compile in each.
    set(absent "${CMAKE_CURRENT_BINARY_DIR}/lmf/absent.nri")
    file(CONFIGURE OUTPUT "${absent}" CONTENT "module absent\n")
    set(source "$<IF:$<BOOL:${source}>,${source},${absent}>")
  endif()
  cmake_path(GET header PARENT_PATH header_folder)
  cmake_path(GET draft PARENT_PATH draft_folder)
  # For Makefiles, CMake adds each depfile to what it has read before. An import that has been
  # dropped and deleted would stay there, and be out of date for ever.
  set(forget "")
  if(CMAKE_GENERATOR MATCHES Makefiles)
    set(forget COMMAND "${CMAKE_COMMAND}" -E rm -f "CMakeFiles/${step}.dir/compiler_depend.internal"
                       "CMakeFiles/${target}.dir/compiler_depend.internal")
  endif()
  add_custom_command(
    OUTPUT "${draft}"
    BYPRODUCTS "${header}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${header_folder}" "${draft_folder}"
    COMMAND "$<TARGET_FILE:lmf::cli>" "${flags}" "${source}" -o "${draft}" --depfile "${draft}.d"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${draft}" "${header}"
    ${forget}
    DEPENDS "${source}" "$<TARGET_FILE:lmf::cli>" lmf::cli ${plugin_files}
    DEPFILE "${draft}.d"
    COMMENT "Generating ${name}"
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${step} DEPENDS "${draft}")
  add_dependencies(${target} ${step})
endfunction()

# lmf_generate(TARGET SOURCES file... [PIPELINE name-or-file] [IMPORT_DIRS folder...]
#              [PLUGINS target...] [OPTIONS flag...] [PREFIX folder] [FILE_SET name])
#
# Compiles each `NAME.nri` to `NAME.hpp`, which TARGET and those who link it can include, under
# PREFIX if there is one. Sources with the same name keep their folders, as in `geo/NAME.hpp`. A
# TARGET that does not exist is made as an interface library. With FILE_SET, the headers join that
# file set, which `install(TARGETS ... FILE_SET name)` installs.
function(lmf_generate)
  cmake_parse_arguments(PARSE_ARGV 0 arg "" "TARGET;PIPELINE;PREFIX;FILE_SET"
                        "SOURCES;IMPORT_DIRS;PLUGINS;OPTIONS")
  set(target ${arg_TARGET} ${arg_UNPARSED_ARGUMENTS})
  list(LENGTH target count)
  if(NOT count EQUAL 1 OR NOT arg_SOURCES)
    message(FATAL_ERROR "usage: lmf_generate(TARGET SOURCES file... [PIPELINE name-or-file])")
  endif()
  if(IS_ABSOLUTE "${arg_PREFIX}" OR arg_PREFIX MATCHES "\\.\\.|\\$<")
    message(FATAL_ERROR "lmf_generate: PREFIX is a plain folder of an #include, not ${arg_PREFIX}")
  endif()
  string(REGEX REPLACE "([^/])/*$" "\\1/" prefix "${arg_PREFIX}")
  if(NOT TARGET ${target})
    add_library(${target} INTERFACE)
  endif()
  _lmf_flags(hm-templates)

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lmf/${target}")
  if(CMAKE_CONFIGURATION_TYPES AND "${ARGV}" MATCHES "\\$<")
    string(APPEND folder "-$<CONFIG>")
  endif()
  get_property(made GLOBAL PROPERTY LMF_HEADERS_OF_${target})
  set(seen ${made})
  set(shared "")
  foreach(source IN LISTS arg_SOURCES)
    _lmf_header_for("${source}" "${prefix}" "" name)
    if(name IN_LIST seen)
      list(APPEND shared "${name}")
    endif()
    list(APPEND seen "${name}")
  endforeach()

  set(headers "")
  foreach(source IN LISTS arg_SOURCES)
    _lmf_header_for("${source}" "${prefix}" "${shared}" name)
    if(name IN_LIST made)
      message(FATAL_ERROR "lmf_generate: two sources of ${target} would make ${name}")
    endif()
    list(APPEND made "${name}")
    set_property(GLOBAL APPEND PROPERTY LMF_HEADERS_OF_${target} "${name}")
    _lmf_add_header(${target} "${source}" "${folder}" "${name}" header)
    list(APPEND headers "${header}")
  endforeach()

  get_target_property(type ${target} TYPE)
  set(scope PUBLIC)
  if(type STREQUAL INTERFACE_LIBRARY)
    set(scope INTERFACE)
  endif()
  target_include_directories(${target} ${scope} "$<BUILD_INTERFACE:${folder}>")
  target_compile_features(${target} ${scope} cxx_std_17)
  # Only on request, since CMake refuses to export a target without installing its file sets. Being
  # PUBLIC makes even an interface library a part of the default build.
  if(arg_FILE_SET)
    target_sources(${target} PUBLIC FILE_SET ${arg_FILE_SET} TYPE HEADERS BASE_DIRS "${folder}"
                                    FILES ${headers})
  endif()
endfunction()

cmake_policy(POP)
