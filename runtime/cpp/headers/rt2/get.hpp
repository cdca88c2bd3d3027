// `lmf::get<i>(object)`, a reference to a field of an aggregate.
#ifndef LMF_RT2_GET
#define LMF_RT2_GET

#include "aggregate.hpp"

namespace lmf::rt2::access {

// Takes a field that is not wanted, even a bit-field.
struct skipped {
  template <class Field> constexpr skipped(const Field&) {}
};
template <word> using skipped_at = skipped;
template <word> using unread_at = const void*;

template <class Before, bool is_lvalue> struct after;
template <word... before, bool is_lvalue>
struct after<std::integer_sequence<word, before...>, is_lvalue> {
  template <class Wanted> static Wanted among(unread_at<before>..., Wanted*, ...);

  // Without `volatile`, a bit-field would be copied, and the reference to the copy would dangle.
  template <class... Declared, class Field, class... Rest>
  static constexpr auto&& of(skipped_at<before>..., const volatile Field& not_a_bit_field,
                             const Rest&...) {
    using Wanted = typename decltype(among(static_cast<ready<Declared>*>(nullptr)...))::type;
    if constexpr (std::is_function_v<Field>) {
      return not_a_bit_field;
    } else {
      return static_cast<std::conditional_t<is_lvalue, Wanted&, Wanted&&>>(
          const_cast<Wanted&>(not_a_bit_field));
    }
  }
};

// A using-directive hides this from argument-dependent lookup, where it would rival `std::get`.
namespace exported {
template <decltype(sizeof 0) place, class Object> constexpr decltype(auto) get(Object&& object) {
  constexpr word fields = aggregate::count<std::remove_reference_t<Object>>;
  static_assert(fields >= 0,
                "lmf::get: the fields of this type cannot be read; field_types says why");
  static_assert(fields < 0 || place < static_cast<decltype(place)>(fields),
                "lmf::get: index out of range");
  if constexpr (fields >= 0 && place < static_cast<decltype(place)>(fields)) {
    using Picker =
        after<std::make_integer_sequence<word, word{place}>, std::is_lvalue_reference_v<Object>>;
    return binding<fields>::template visit<Picker>(object);
  } else {
    return aggregate::anything();
  }
}
}  // namespace exported

}  // namespace lmf::rt2::access

namespace lmf {
using namespace rt2::access::exported;
}  // namespace lmf

#endif
