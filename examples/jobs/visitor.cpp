#include <type_traits>

#ifdef EXPERT
#include "expert/visitor.hpp"
#else
#include "visitor.hpp"
#endif

template <class...>
struct Variant;
template <class...>
struct List;
struct Add {
  template <class... Ts>
  auto operator()(Ts... terms) const -> decltype((0 + ... + terms));
};

static_assert(std::is_same_v<visitor::result_t<Add, List<Variant<char, short>>>, int>);
static_assert(
    std::is_same_v<visitor::result_t<Add, List<Variant<int, long>, Variant<char, int>>>, long>);
static_assert(
    std::is_same_v<
        visitor::result_t<Add, List<Variant<int>, Variant<char, float>, Variant<long, double>>>,
        double>);
