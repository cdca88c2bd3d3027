// What all generated code uses. This part is C++11, as the reference translation is.
#ifndef LMF_RT2_BASE
#define LMF_RT2_BASE

#include "../values.hpp"

namespace lmf {
namespace rt2 {

using rt1::can_add;
using rt1::can_divide;
using rt1::can_multiply;
using rt1::can_subtract;
using rt1::choose;
using rt1::chooser;
using rt1::later;
using rt1::least;
using rt1::most;
using rt1::result;
using rt1::word;
#ifdef __cpp_variable_templates
using rt1::zero_for;
template <class...> constexpr bool never = false;
#endif

// Results on their way from one template to another. They cost less to instantiate than the forms
// that C++ is given.
template <word constant> struct number {
  static constexpr word value = constant;
};
template <bool constant> struct truth {
  static constexpr bool value = constant;
};

// Stands in for the result of a failure that has been reported.
struct refused {
  static constexpr bool value = false;
};

// A list of integers that have not each been made a type.
template <class Word, Word...> struct numbers;

// A `Template`, or the template of a caller's list, where a type has to stand for it.
template <template <class...> class Template> struct like {
  template <class... Arguments> using fn = Template<Arguments...>;
};

// Of any types, as a pattern deduces them.
#if defined(__cpp_nontype_template_parameter_auto) || defined(__cpp_template_auto)
template <auto...> struct constants;
#endif

template <class> using well_formed = void;

constexpr word lesser(word one, word other) { return one < other ? one : other; }

// How many steps of one lead from `from` up to `to`; `most` if that is more.
constexpr word distance(word from, word to) {
  return to <= from ? 0 : from >= 0 || to <= most + from ? to - from : most;
}

}  // namespace rt2
}  // namespace lmf

#endif
