// The names of an aggregate's fields, from how the compiler writes their addresses. It takes C++20.
#ifndef LMF_RT2_MEMBER_NAMES
#define LMF_RT2_MEMBER_NAMES

#include "../string.hpp"
#include "member_types.hpp"

namespace lmf::rt2::member_names {

// In place of a count, as in aggregate.hpp.
inline constexpr word needs_cpp20 = -6;
inline constexpr word lacks_address = -7;

#if __cplusplus >= 202002L
// Room for an object that is never made, so the class needs no constructor and no linkage.
template <class Class> union room {
  char nothing = 0;
  Class object;
  constexpr room() {}
  constexpr ~room() {}
};
#ifdef __clang__
// Before C++23, clang takes the union to be literal only if the class is.
template <class Class> inline const room<Class> unmade;
#else
template <class Class> inline constexpr room<Class> unmade;
#endif

// Within a class, since older clang takes no other address of a field as a template argument.
struct address {
  const volatile void* of;
};
template <word fields> struct addresses {
  address at[fields + 1];
};
struct locator {
  template <class... Declared, class... Fields> static constexpr auto of(const Fields&... fields) {
    return addresses<sizeof...(Fields)>{{{__builtin_addressof(fields)}..., {nullptr}}};
  }
};
template <class Class> constexpr auto locate() {
  return binding<aggregate::count<Class>>::template visit<locator>(unmade<Class>.object);
}

struct text {
  const char* start;
  word size;
};

// A byte that can be in an identifier. Only brackets follow the name.
constexpr bool is_in_name(char byte) {
  return byte != ']' && byte != '}' && byte != ')' && byte != '.' && byte != ':';
}
constexpr text last_name(const char* end) {
  while (!is_in_name(end[-1])) --end;
  const char* start = end;
  while (is_in_name(start[-1])) --start;
  return {start, end - start};
}
template <address field> constexpr auto name_at() {
  return member_names::last_name(__PRETTY_FUNCTION__ + sizeof __PRETTY_FUNCTION__ - 1);
}

template <class Class> inline constexpr auto located = member_names::locate<Class>();
template <class Class, word field>
inline constexpr text name = member_names::name_at<located<Class>.at[field]>();

template <class Class, word field, word... place>
string<name<Class, field>.start[place]...> spell(aggregate::run_of<place...>);
template <class Class, word... field>
auto spell_all(aggregate::run_of<field...>) -> list<
    decltype(member_names::spell<Class, field>(aggregate::run<name<Class, field>.size>()))...>;
template <class Class>
using of = decltype(member_names::spell_all<std::remove_cv_t<Class>>(
    aggregate::run<aggregate::count<Class>>()));

// A reference or a bit-field would have to be read, and there is no object to read it from.
template <class Class>
concept has_addresses =
    requires { typename truth<(static_cast<void>(member_names::locate<Class>()), true)>; };

template <class Class> constexpr word count_names() {
  if constexpr (aggregate::count<Class> < 0) {
    return aggregate::count<Class>;
  } else {
    return has_addresses<std::remove_cv_t<Class>> ? aggregate::count<Class> : lacks_address;
  }
}
template <class Class> inline constexpr word count = member_names::count_names<Class>();
#else
template <class> inline constexpr word count = needs_cpp20;
template <class Class> using of = typename Class::has_no_names_before_cpp20;
#endif

}  // namespace lmf::rt2::member_names

#endif
