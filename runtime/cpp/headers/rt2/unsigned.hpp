// A `Word` as C++ gives and takes it. One that is handed in has to keep its value, as an `Int` has.
#ifndef LMF_RT2_UNSIGNED
#define LMF_RT2_UNSIGNED

#include <type_traits>
#include <utility>

#include "bits.hpp"
#include "sequence.hpp"

namespace lmf::rt2 {

// It is not `constexpr`, so a call is an error that shows its name.
inline word this_value_does_not_fit_in_Word() { return 0; }

template <class Number> constexpr word to_bits(Number given) {
  if constexpr (__is_enum(Number)) {
    return rt2::to_bits(static_cast<__underlying_type(Number)>(given));
  } else if constexpr (__is_class(Number) || __is_union(Number)) {
    using Plain = decltype(rt2::number_in(given, 0));
    if constexpr (__is_class(Plain) || __is_union(Plain)) {
      return word(static_cast<unsigned_word>(given));
    } else {
      return rt2::to_bits(rt2::number_in(given, 0));
    }
  } else {
    if (given < Number(0)) return this_value_does_not_fit_in_Word();
    const auto whole = static_cast<unsigned_word>(given);
    return Number(whole) < given || Number(whole) > given ? this_value_does_not_fit_in_Word()
                                                          : word(whole);
  }
}

template <unsigned_word constant>
using unsigned_constant = std::integral_constant<unsigned_word, constant>;

// From any `std::integer_sequence` to the program's own form, and back.
template <class Given> struct words_from : words_from<sequence_from<Given>> {};
template <class Given> struct words_from<const Given> : words_from<Given> {};
template <class Integer, Integer... constants>
struct words_from<std::integer_sequence<Integer, constants...>> {
  using type = std::integer_sequence<word, rt2::to_bits(constants)...>;
};
template <template <auto...> class List, auto... constants> struct words_from<List<constants...>> {
  using type = std::integer_sequence<word, rt2::to_bits(constants)...>;
};

template <class Sequence> struct unsigned_sequence;
template <word... constants> struct unsigned_sequence<std::integer_sequence<word, constants...>> {
  using type = std::integer_sequence<unsigned_word, unsigned_word(constants)...>;
};

}  // namespace lmf::rt2

#endif
