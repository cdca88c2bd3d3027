#pragma once

#include <boost/pfr/core.hpp>

#include <charconv>
#include <cmath>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

#ifdef __clang__
#pragma clang diagnostic ignored "-Wundefined-var-template"
#endif

namespace json {
// Boost.PFR 1.81 has no names, so they are read from a function's signature.
template <class T> struct holder {
  T value;
};
template <class T> extern const holder<T> unmade;
template <auto address> constexpr auto name_at() {
  std::string_view text = __PRETTY_FUNCTION__;
  text = text.substr(0, text.find_last_not_of("]})") + 1);
  return text.substr(text.find_last_of(".:") + 1);
}
template <class T, std::size_t i>
constexpr auto name = name_at<holder<const void*>{&boost::pfr::get<i>(unmade<T>.value)}>();

template <class T> void write(std::ostream& out, const T& x) {
  if constexpr (std::is_same_v<T, bool>) {
    out << (x ? "true" : "false");
  } else if constexpr (std::is_arithmetic_v<T>) {
    char text[64]{};
    std::to_chars(text, text + 63, x);
    out << (std::isfinite(x) ? text : "null");
  } else if constexpr (std::is_same_v<T, std::string>) {
    out << '"';
    for (const char c : x) {
      if (c >> 5 == 0) {
        out << "\\u00" << c / 16 << "0123456789abcdef"[c % 16];
      } else {
        out << (c == '"' || c == '\\' ? "\\" : "") << c;
      }
    }
    out << '"';
  } else if constexpr (requires { std::begin(x); }) {
    const char* gap = "";
    out << '[';
    for (const auto& element : x) json::write(out << std::exchange(gap, ","), element);
    out << ']';
  } else {
    out << '{';
    [&]<std::size_t... i>(std::index_sequence<i...>) {
      (json::write(out << (i == 0 ? "\"" : ",\"") << name<T, i> << "\":", boost::pfr::get<i>(x)),
       ...);
    }(std::make_index_sequence<boost::pfr::tuple_size_v<T>>());
    out << '}';
  }
}
template <class T> struct writer_t {
  void operator()(std::ostream& out, const T& x) const { json::write(out, x); }
};
}  // namespace json
