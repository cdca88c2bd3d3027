// FLAG: -std=c++20
#include <type_traits>

#ifdef EXPERT
#include "expert/ranges.hpp"
#else
#include "ranges.hpp"
#endif

struct Row {
  using value_type = char;
  using element_type = void;
};
struct Box {
  using element_type = long;
};
static_assert(std::is_same_v<ranges::element_t<int[3]>, int>);
static_assert(std::is_same_v<ranges::element_t<Row>, char>);
static_assert(std::is_same_v<ranges::element_t<Box>, long>);

#ifdef __cpp_concepts
template <class T>
concept Range = requires { typename ranges::element_t<T>; };
static_assert(Range<Row> && Range<Box[1]> && !Range<int> && !Range<Row*>);
#endif
