#include <type_traits>

template <class From, class Event, class To>
struct Row;
template <class...>
struct Table;

#ifdef EXPERT
#include "expert/transitions.hpp"
#else
#include "transitions.hpp"
#endif

struct Closed;
struct Open;
struct Locked;
struct Push;
struct Turn;

using Door = Table<Row<Closed, Push, Open>, Row<Closed, Turn, Locked>, Row<Locked, Turn, Closed>>;
static_assert(std::is_same_v<transitions::states_t<Door>, Table<Closed, Open, Locked>>);
static_assert(std::is_same_v<transitions::events_t<Door>, Table<Push, Turn>>);
static_assert(std::is_same_v<transitions::row_t<Locked, Turn, Door>, Row<Locked, Turn, Closed>>);

template <class State, class Event, class = void>
constexpr bool accepts = false;
template <class State, class Event>
constexpr bool accepts<State, Event, std::void_t<transitions::row_t<State, Event, Door>>> = true;
static_assert(accepts<Closed, Push> && !accepts<Locked, Push>);

// SHOWS: TWICE Row<Open, Push, Closed>
// SHOWS: TWICE these rows have one state and one event
#ifdef TWICE
using Twice = transitions::row_t<Open, Push, Table<Row<Open, Push, Open>, Row<Open, Push, Closed>>>;
#endif
