# Writes `lmf/headers_digest.hpp`, by which lmf tells a plugin that was built against other headers.
get_property(folders GLOBAL PROPERTY LMF_PUBLIC_HEADERS)
list(REMOVE_ITEM folders "${LMF_GENERATED_HEADERS}")
list(TRANSFORM folders APPEND "/*")
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${folders})
set(digest "")
foreach(header IN LISTS headers)
  file(SHA256 "${header}" own)
  string(SHA256 digest "${digest}${own}")
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
string(SUBSTRING "${digest}" 0 12 digest)
file(CONFIGURE OUTPUT "${LMF_GENERATED_HEADERS}/lmf/headers_digest.hpp" CONTENT [[
// A digest of lmf's public headers, which the build writes.
#pragma once

#define LMF_HEADERS_DIGEST "@digest@"
]] @ONLY)
