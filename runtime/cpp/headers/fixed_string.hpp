// In C++20, `lmf::fixed_string` is the parameter through which a template of the user's takes a
// text for `lmf::str`. This also makes `lmf::str` keep the last byte of an array that has no zero
// there.
#ifndef LMF_RT1_FIXED_STRING
#define LMF_RT1_FIXED_STRING

#include "str.hpp"

#if __cplusplus >= 202002L || \
    (defined(__cpp_nontype_template_args) && __cpp_nontype_template_args >= 201911L)
namespace lmf {
namespace rt1 {

template <quoted_text text, decltype(sizeof 0)... place>
  requires(text.bytes[sizeof...(place)] != 0)
struct unquoted_text<text, std::index_sequence<place...>> {
  using type = string<text.bytes[place]..., text.bytes[sizeof...(place)]>;
};

// No array is empty, so this size is free to stand for what is not a text.
template <> struct quoted_text<0> {
  char bytes[1] = {};

  template <class Given> constexpr quoted_text(const Given& /*given*/) {
    static_assert(sizeof(Given*) == 0,
                  "lmf::str takes a string literal, an array of char or an lmf::fixed_string, "
                  "which can be made of a std::array or a u8 literal");
  }
};

template <class Given> quoted_text(const Given&) -> quoted_text<0>;

}  // namespace rt1

// `size` counts the zero at the end, if there is one.
template <decltype(sizeof 0) size> struct fixed_string {
  char bytes[size] = {};

  constexpr fixed_string(const char (&given)[size]) { copy(given); }
#ifdef __cpp_char8_t
  constexpr fixed_string(const char8_t (&given)[size]) { copy(given); }
#endif
  template <template <class, decltype(sizeof 0)> class Array>
  constexpr fixed_string(const Array<char, size>& given) {
    copy(given);
  }

  constexpr operator rt1::quoted_text<size>() const { return bytes; }

 private:
  template <class Text> constexpr void copy(const Text& given) {
    for (decltype(size) place = 0; place < size; ++place)
      bytes[place] = static_cast<char>(given[place]);
  }
};

namespace rt1 {
template <decltype(sizeof 0) size> quoted_text(const fixed_string<size>&) -> quoted_text<size>;
}

}  // namespace lmf
#endif

#endif
