// Values as Norri's interface has them. Define LMF_NORRI_ABI as 2023 for its last release.
#ifndef LMF_RT1_DATA
#define LMF_RT1_DATA

#include "values.hpp"

#ifndef LMF_NORRI_ABI
#define LMF_NORRI_ABI 2016
#endif

#if LMF_NORRI_ABI == 2016
#define LMF_RT1_APPLY apply
template <int number> struct Int {
  static constexpr int value = number;
};
template <bool truth> struct Bool {
  static constexpr bool value = truth;
};
struct __dummy {};
template <int constructor, class Dummy, class... Fields> struct __data {};
#else
#define LMF_RT1_APPLY app
template <int number> struct Int {
  using type = Int;
  static constexpr int value = number;
};
template <bool truth> struct Bool {
  using type = Bool;
  static constexpr bool value = truth;
};
template <int constructor, class... Fields> struct __data {
  using type = __data;
  static constexpr int tag = constructor;
};
#endif

namespace lmf {
namespace rt1 {

// Programs compute with 64 bits. Reading a wider value than `Int` holds takes a cast.
enum class does_not_fit_in_int : word {};
template <word number> struct wide {
  static constexpr does_not_fit_in_int value = static_cast<does_not_fit_in_int>(number);
};

template <bool fits> struct boxer {
  template <word number> using of = Int<number>;
};
template <> struct boxer<false> {
  template <word number> using of = wide<number>;
};
template <word number>
using box = typename boxer<number == static_cast<int>(number)>::template of<number>;

template <word number> struct leaving<wide<number>> {
  static_assert(number == 0, "this value does not fit in Int<int>; a module has 64 bits");
};

}  // namespace rt1
}  // namespace lmf

#endif
