// The list benchmarks, as plain recursive templates.
#pragma once

#include <type_traits>

namespace peer {

template <class Left, class Right>
struct Join;
template <template <class...> class L, class... Left, class... Right>
struct Join<L<Left...>, L<Right...>> {
  using type = L<Left..., Right...>;
};

template <class List>
struct Map;
template <template <class...> class L, class... Ts>
struct Map<L<Ts...>> {
  using type = L<std::add_pointer_t<Ts>...>;
};

template <class Test, class List>
struct Filter {
  using type = List;
};
template <class Test, template <class...> class L, class T, class... Rest>
struct Filter<Test, L<T, Rest...>> : Join<std::conditional_t<Test::template passes<T>, L<T>, L<>>,
                                          typename Filter<Test, L<Rest...>>::type> {};

template <class List>
struct Reverse {
  using type = List;
};
template <template <class...> class L, class T, class... Rest>
struct Reverse<L<T, Rest...>> : Join<typename Reverse<L<Rest...>>::type, L<T>> {};

template <class Pivot, bool wanted>
struct Smaller {
  template <class T>
  static constexpr bool passes = (sizeof(T) < sizeof(Pivot)) == wanted;
};
template <class List>
struct Sort {
  using type = List;
};
template <template <class...> class L, class T, class... Rest>
struct Sort<L<T, Rest...>> {
  using before = typename Sort<typename Filter<Smaller<T, true>, L<Rest...>>::type>::type;
  using after = typename Sort<typename Filter<Smaller<T, false>, L<Rest...>>::type>::type;
  using type = typename Join<before, typename Join<L<T>, after>::type>::type;
};

template <class Seen>
struct Differs {
  template <class T>
  static constexpr bool passes = !std::is_same_v<T, Seen>;
};
template <class List>
struct Unique {
  using type = List;
};
template <template <class...> class L, class T, class... Rest>
struct Unique<L<T, Rest...>>
    : Join<L<T>, typename Unique<typename Filter<Differs<T>, L<Rest...>>::type>::type> {};

struct EvenSize {
  template <class T>
  static constexpr bool passes = sizeof(T) % 2 == 0;
};

template <class List>
using map = typename Map<List>::type;
template <class List>
using filter = typename Filter<EvenSize, List>::type;
template <class List>
using reverse = typename Reverse<List>::type;
template <class List>
using sort = typename Sort<List>::type;
template <class List>
using unique = typename Unique<List>::type;

}  // namespace peer
