// What generated code uses of strings.
#ifndef LMF_RT2_TEXT
#define LMF_RT2_TEXT

#include "../string.hpp"
#include "arguments.hpp"

namespace lmf::rt2 {

using rt1::join;

template <class Given> struct string_form {
  static_assert(zero_for<Given> != 0, "this argument must be an lmf::string");
};
template <char... bytes> struct string_form<string<bytes...>> {
  using type = string<bytes...>;
};
template <class Given> struct string_from : string_form<typename unqualified<Given>::type> {};

}  // namespace lmf::rt2

#endif
