// The names of types, as the compiler writes them.
#ifndef LMF_RT2_NAMING
#define LMF_RT2_NAMING

#include "indices.hpp"
#include "text.hpp"

namespace lmf::rt2::naming {

struct text {
  const char* start;
  word size;
};

// The name of this function has that of its argument in it.
template <class Named> constexpr auto signature() {
#if defined(_MSC_VER) && !defined(__clang__)
  return text{__FUNCSIG__, word(sizeof(__FUNCSIG__)) - 1};
#else
  return text{__PRETTY_FUNCTION__, word(sizeof(__PRETTY_FUNCTION__)) - 1};
#endif
}

// What stands around the name is found from that of `double`.
constexpr word find_known(text known) {
  word at = known.size - 6;
  while (known.start[at] != 'd' || known.start[at + 1] != 'o' || known.start[at + 5] != 'e') --at;
  return at;
}
inline constexpr word before = naming::find_known(naming::signature<double>());
inline constexpr word after = naming::signature<double>().size - 6 - before;

// A space may keep the name's `>` apart from the next.
constexpr text within(text whole, word front, word back) {
  const word end = whole.size - back;
  return {whole.start + front, end - front - (whole.start[end - 1] == ' ' ? 1 : 0)};
}

template <class Named>
constexpr text name = naming::within(naming::signature<Named>(), before, after);

template <class Named, class Places = typename indices<name<Named>.size>::type> struct spelling;
template <class Named, word... place> struct spelling<Named, numbers<word, place...>> {
  using type = string<name<Named>.start[place]...>;
};
template <class Named> using of = typename spelling<Named>::type;

}  // namespace lmf::rt2::naming

#endif
