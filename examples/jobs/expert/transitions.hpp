#pragma once

#include <type_traits>

namespace transitions {
template <bool is_known> struct keep {
  template <template <class...> class L, class U, class... T> using fn = L<T...>;
};
template <> struct keep<false> {
  template <template <class...> class L, class U, class... T> using fn = L<T..., U>;
};

template <class Set, class... U> struct add {
  using type = Set;
};
template <template <class...> class L, class... T, class U, class... Rest>
struct add<L<T...>, U, Rest...> {
  using type =
      typename add<typename keep<(__is_same(T, U) || ...)>::template fn<L, U, T...>, Rest...>::type;
};

template <class Set, class... Rows> struct ends {
  using type = Set;
};
template <class Set, class From, class Event, class To, class... Rest>
struct ends<Set, Row<From, Event, To>, Rest...> {
  using type = typename ends<typename add<Set, From, To>::type, Rest...>::type;
};

template <class> struct tag {};
template <class Rows> struct table;
template <template <class...> class L, class... From, class... Event, class... To>
struct table<L<Row<From, Event, To>...>> : tag<Row<From, Event, To>>... {
  using states = typename ends<L<>, Row<From, Event, To>...>::type;
  using events = typename add<L<>, Event...>::type;
};
template <class Rows> using states_t = typename table<Rows>::states;
template <class Rows> using events_t = typename table<Rows>::events;

/// Deduction picks the one base with this state and event, and fails softly on none or several.
template <class From, class Event, class To> Row<From, Event, To>* find(tag<Row<From, Event, To>>*);
template <class From, class Event, class Rows>
using row_t =
    std::remove_pointer_t<decltype(find<From, Event>(static_cast<table<Rows>*>(nullptr)))>;
}  // namespace transitions
