// All that a plugin needs to include.
//
//     LMF_PLUGIN(registry) {
//       registry.stages.add({.name = "my-pass", .help = "...", .run = run});
//     }
#pragma once

#include <string>
#include <vector>

#include "lmf/core/walk.hpp"
#include "lmf/headers_digest.hpp"
#include "lmf/registry.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/tree.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/version.hpp"

/// A plugin's binary depends on the layout of everything in the public headers, so it is for the
/// lmf that has the very same ones.
#define LMF_PLUGIN_VERSION LMF_VERSION "+" LMF_HEADERS_DIGEST

namespace lmf {

/// What the entry point `lmf_plugin` returns. Its own layout never changes, so that any lmf can
/// tell that a plugin is not for it.
struct PluginInfo {
  const char* version;
  const char* standard_library;
  void (*register_with)(Registry& registry);
};

/// Tells apart the standard libraries, and their modes, that lay out containers differently.
inline constexpr const char* standard_library_layout =
#if defined(_LIBCPP_VERSION)
    "libc++"
#elif defined(__GLIBCXX__) && _GLIBCXX_USE_CXX11_ABI
    "libstdc++"
#elif defined(__GLIBCXX__)
    "libstdc++ with the old ABI"
#else
    "an unknown standard library"
#endif
#ifdef _GLIBCXX_DEBUG
    " in debug mode"
#endif
    ;

}  // namespace lmf

/// Defines the entry point. The body that follows fills `registry`.
#define LMF_PLUGIN(registry)                                                                    \
  static void lmf_register_plugin(::lmf::Registry&);                                            \
  extern "C" __attribute__((visibility("default"))) const ::lmf::PluginInfo* lmf_plugin() {     \
    static constexpr ::lmf::PluginInfo info{LMF_PLUGIN_VERSION, ::lmf::standard_library_layout, \
                                            lmf_register_plugin};                               \
    return &info;                                                                               \
  }                                                                                             \
  static void lmf_register_plugin(::lmf::Registry&(registry))
