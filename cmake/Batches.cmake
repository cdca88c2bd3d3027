# Compiles the sources of a folder several at a time, since most of a file's time goes to headers and
# templates that its neighbours have too. The files of a batch must not give one name two meanings,
# even in unnamed namespaces. A target that is not listed below is compiled file by file.

# The last of `files` gets the others by `-include`. CMake's own unity files would put the build
# folder's place into what ccache hashes, and so checkouts could not share a cache.
function(lmf_compile_together target files)
  list(POP_BACK files compiled)
  foreach(file IN LISTS files)
    set_property(SOURCE "${file}" TARGET_DIRECTORY ${target} PROPERTY HEADER_FILE_ONLY ON)
    set_property(SOURCE "${compiled}" TARGET_DIRECTORY ${target}
                 APPEND PROPERTY COMPILE_OPTIONS -include "${file}")
  endforeach()
endfunction()

# lmf_batch(TARGET [REGEX...]): the files whose paths match one of these are batched apart from the
# rest of their folder.
function(lmf_batch target)
  if(NOT TARGET ${target})
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  get_target_property(home ${target} SOURCE_DIR)
  set(groups "")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${home}" NORMALIZE)
    cmake_path(GET source PARENT_PATH group)
    foreach(apart IN LISTS ARGN)
      if(source MATCHES "/(${apart})\\.cpp$")
        string(APPEND group " ${apart}")
      endif()
    endforeach()
    string(MD5 group "${group}")
    list(APPEND groups ${group})
    list(APPEND files_${group} "${source}")
  endforeach()
  list(REMOVE_DUPLICATES groups)

  # Larger ones would save little more, and make each edit slow to build.
  set(largest 12)
  foreach(group IN LISTS groups)
    list(LENGTH files_${group} count)
    math(EXPR batches "(${count} + ${largest} - 1) / ${largest}")
    math(EXPR size "(${count} + ${batches} - 1) / ${batches}")
    math(EXPR last "${count} - 1")
    foreach(start RANGE 0 ${last} ${size})
      list(SUBLIST files_${group} ${start} ${size} batch)
      lmf_compile_together(${target} "${batch}")
    endforeach()
  endforeach()
  # g++ takes the included files for headers, whose classes should not hold what is local to a file.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

foreach(name IN ITEMS algebraic bidirectional cpp desugar framework hm host lab lambda montuno
                      quotations simpl simplify strictness subtyping tools typing unification)
  lmf_batch(lmf_${name})
endforeach()

# These files have flags of their own.
lmf_batch(lmf_eval nodes)
lmf_batch(eval_sanitized nodes)
lmf_batch(lmf_llvm_plugin link)

# Its collector takes every word on the stack for a root. Inlining across the files that compute would
# leave dead pointers there, so each is compiled alone.
lmf_batch(lmf_dependent "choices|coverage|refiner" evaluator heap primitives quote unifier budget)

# These use a name in another sense than their neighbours do.
lmf_batch(lmf_cxx writers)
lmf_batch(lmf_lower library_failures)
lmf_batch(lmf_nri "layout|mistakes")
lmf_batch(lmf_templates "text/(tokens|words)" "tuned/(externs|tuned)")
