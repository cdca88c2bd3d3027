#pragma once

#include <cstddef>
#include <utility>

namespace lmf {
template <char...> struct string;
template <class...> struct list;
}  // namespace lmf

namespace format {
template <int> struct kind;
template <> struct kind<0> {
  using type = int;
};
template <> struct kind<1> {
  using type = long;
};
template <> struct kind<2> {
  using type = long long;
};
template <> struct kind<3> {
  using type = double;
};
template <> struct kind<4> {
  using type = const char*;
};
template <> struct kind<5> {
  using type = void*;
};

template <std::size_t size> struct kinds {
  int at[size] = {};
  std::size_t count = 0;
};

template <std::size_t size> constexpr kinds<size> scan(const char (&text)[size]) {
  kinds<size> found;
  for (const char* next = text; *next != 0;) {
    if (*next++ != '%') continue;
    for (int longs = 0;;) {
      const char c = *next++;
      if (c == 0) throw "the format ends within a conversion";
      if (c == '%') break;
      if (c == 'l') {
        ++longs;
      } else if (c == '*') {
        found.at[found.count++] = 0;
      } else if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')) {
        found.at[found.count++] = c == 'd'   ? (longs < 2 ? longs : 2)
                                  : c == 'c' ? 0
                                  : c == 'f' ? 3
                                  : c == 's' ? 4
                                  : c == 'p' ? 5
                                             : throw "unknown conversion";
        break;
      }
    }
  }
  return found;
}

template <class Text> struct arguments;
template <char... text> struct arguments<lmf::string<text...>> {
  static constexpr auto found = scan({text..., '\0'});
  template <std::size_t... i>
  static lmf::list<typename kind<found.at[i]>::type...>* pick(std::index_sequence<i...>);
  using type = std::remove_pointer_t<decltype(pick(std::make_index_sequence<found.count>()))>;
};
template <class Text> using arguments_t = typename arguments<Text>::type;
}  // namespace format
