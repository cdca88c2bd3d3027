// Values that need no declaration, and the arithmetic of 64-bit integers.
//
// Headers of every release share this file and those beside it, by way of their include guards, and
// so share their values. What they define must not change; all else is in a numbered folder.
#ifndef LMF_RT1_VALUES
#define LMF_RT1_VALUES

namespace lmf {

template <class... Elements> struct list {};
template <class... Parts> struct tuple {};
template <class Head, class Tail> struct cons {};
struct nil {};
template <class Head, class LazyTail> struct stream {};

// An argument or a lazy field whose value is known.
template <class Value> struct ready {
  using type = Value;
};

namespace rt1 {

using word = long long;
constexpr word most = 9223372036854775807;
constexpr word least = -most - 1;

constexpr bool can_add(word left, word right) {
  return right < 0 ? left >= least - right : left <= most - right;
}
constexpr bool can_subtract(word left, word right) {
  return right < 0 ? left <= most + right : left >= least + right;
}
constexpr bool can_multiply(word left, word right) {
  return left > 0 ? (right > 0 ? left <= most / right : right >= least / left)
                  : left == 0 || (right > 0 ? left >= least / right : right >= most / left);
}
constexpr bool can_divide(word left, word right) { return left != least || right != -1; }

// A constant that hangs on a template parameter is not evaluated until it is needed.
#ifdef __cpp_variable_templates
template <class> constexpr word zero_for = 0;
#endif
template <word, class Value> struct later {
  using type = Value;
};

// A value on its way to code that lmf did not write.
template <class Value> struct leaving {
  using type = Value;
};
template <class Lazy> struct result : leaving<typename Lazy::type> {};

template <bool> struct chooser {
  template <class Yes, class> using of = Yes;
};
template <> struct chooser<false> {
  template <class, class No> using of = No;
};
// With a constant condition, g++ refuses this spelled out in place.
template <bool Condition, class Yes, class No>
using choose = typename chooser<Condition>::template of<Yes, No>;

// The builtin compares two types without instantiating anything.
#if defined(__clang__) || (defined(__GNUC__) && __GNUC__ >= 10)
#define LMF_RT1_SAME __is_same
#elif defined(__cpp_variable_templates)
#define LMF_RT1_SAME(left, right) same<left, right>
template <class, class> constexpr bool same = false;
template <class Value> constexpr bool same<Value, Value> = true;
#endif

}  // namespace rt1
}  // namespace lmf

#endif
