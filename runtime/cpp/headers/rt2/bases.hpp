// The direct bases of a class, which only reflection can tell.
#ifndef LMF_RT2_BASES
#define LMF_RT2_BASES

#include "base.hpp"

#ifdef __cpp_impl_reflection
// A generated header would move a plain `#include` out of this condition.
#define LMF_RT2_META <meta>
#include LMF_RT2_META
#endif

namespace lmf::rt2::bases {

template <class Class, class = void> inline constexpr bool is_complete_class = false;
template <class Class>
inline constexpr bool is_complete_class<Class, decltype(void(sizeof(Class)))> = __is_class(Class);

#ifdef __cpp_impl_reflection
template <class> inline constexpr bool can_tell = true;

// clang-format off
consteval std::meta::info list_for(std::meta::info derived) {
  auto all = std::meta::bases_of(derived, std::meta::access_context::unchecked());
  for (std::meta::info& each : all) each = std::meta::type_of(each);
  return std::meta::substitute(^^list, all);
}
template <class Class> struct direct {
  using type = typename [:bases::list_for(std::meta::remove_cv(^^Class)):];
};
// clang-format on
#else
template <class> inline constexpr bool can_tell = false;
template <class Class> struct direct;
#endif
template <class Class> using of = typename direct<Class>::type;

}  // namespace lmf::rt2::bases

#endif
