// Makes clang take the runtime's branches for MSVC, once it has read the host's standard library.
#include <array>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

#pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
#pragma clang diagnostic ignored "-Wlanguage-extension-token"
#undef __clang__
#undef __GNUC__
#undef __SIZEOF_INT128__
#define _MSC_VER 1940
