#pragma once

#include <boost/mp11/algorithm.hpp>

namespace transitions {
using namespace boost::mp11;

template <class Rows> struct table;
template <template <class...> class L, class... From, class... Event, class... To>
struct table<L<Row<From, Event, To>...>> {
  using ends = mp_append<L<>, L<From, To>...>;
  using events = L<Event...>;
};
template <class Rows> using states_t = mp_unique<typename table<Rows>::ends>;
template <class Rows> using events_t = mp_unique<typename table<Rows>::events>;

template <class From, class Event> struct has_key {
  template <class R>
  using fn = mp_bool<std::is_same_v<mp_first<R>, From> && std::is_same_v<mp_second<R>, Event>>;
};
template <class Found> struct only {
  static_assert(mp_size<Found>::value == 0, "these rows have one state and one event");
};
template <template <class...> class L, class R> struct only<L<R>> {
  using type = R;
};
template <class From, class Event, class Rows>
using row_t = typename only<mp_copy_if_q<Rows, has_key<From, Event>>>::type;
}  // namespace transitions
