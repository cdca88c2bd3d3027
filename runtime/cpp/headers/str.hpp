// In C++20, `lmf::str<"hi">` is `lmf::string<'h', 'i'>`.
#ifndef LMF_RT1_STR
#define LMF_RT1_STR

#include <utility>

#include "string.hpp"

// Clang has classes as template arguments some releases before it says so.
#if __cplusplus >= 202002L || \
    (defined(__cpp_nontype_template_args) && __cpp_nontype_template_args >= 201911L)
namespace lmf {
namespace rt1 {

// `size` counts the zero at the end.
template <decltype(sizeof 0) size> struct quoted_text {
  char bytes[size] = {};

  constexpr quoted_text(const char (&given)[size]) {
    for (decltype(size) place = 0; place < size; ++place) bytes[place] = given[place];
  }
};

template <quoted_text text, class = std::make_index_sequence<sizeof(text.bytes) - 1>>
struct unquoted_text;
template <quoted_text text, decltype(sizeof 0)... place>
struct unquoted_text<text, std::index_sequence<place...>> {
  using type = string<text.bytes[place]...>;
};

}  // namespace rt1

template <rt1::quoted_text text> using str = typename rt1::unquoted_text<text>::type;

}  // namespace lmf
#endif

#endif
