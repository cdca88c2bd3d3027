# The whole of what an executable links, so it holds the heap's objects too.
lmf_library(native SOURCES machine.cpp standalone.cpp $<TARGET_OBJECTS:lmf_heap> LINK lmf_heap)
set_target_properties(lmf_native PROPERTIES ARCHIVE_OUTPUT_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/lmf")
