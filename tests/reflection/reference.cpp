// Holds the answers to those of `<meta>`. It needs a compiler with reflection.
// FLAG: -std=c++26
// FLAG: -freflection
#ifndef LINT
#include <meta>

#include "fields.hpp"
#include "parents.hpp"
#include "structs.hpp"

template <class Struct>
consteval auto members() {
  // clang-format off
  return std::meta::nonstatic_data_members_of(^^Struct, std::meta::access_context::unchecked());
  // clang-format on
}
template <class Struct, class... Types>
consteval bool are_types(lmf::list<Types...>) {
  auto types = members<Struct>();
  for (auto& each : types) each = std::meta::dealias(std::meta::type_of(each));
  // clang-format off
  return types == std::vector<std::meta::info>{std::meta::dealias(^^Types)...};
  // clang-format on
}
template <class Struct, class... Names>
consteval bool are_names(lmf::list<Names...>) {
  std::vector<std::string_view> names;
  for (const auto each : members<Struct>()) names.push_back(std::meta::identifier_of(each));
  return names == std::vector<std::string_view>{Names::value...};
}
template <class... Structs>
constexpr bool types_agree = (are_types<Structs>(fields::types_t<Structs>()) && ...);
template <class... Structs>
constexpr bool all_agree =
    types_agree<Structs...> && (are_names<Structs>(fields::names_t<Structs>()) && ...);

static_assert(all_agree<Empty, Point, Arrays, Nested, Owning, Wrappers, Demanding, Mixed, Defaulted,
                        Tagged, TaggedNeedy, Single, Widest, TooWide, Vast>);
static_assert(types_agree<Qualified, References, Bits>);

class Grandchild : Derived, public virtual Empty {};
static_assert(std::is_same_v<parents::direct_t<Point>, lmf::list<>>);
static_assert(std::is_same_v<parents::direct_t<const Grandchild>, lmf::list<Derived, Empty>>);
#endif
