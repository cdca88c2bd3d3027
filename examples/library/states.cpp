#include "states.hpp"

#include <tuple>

template <class Source, class Event, class Target>
struct Row {
  using From = Source;
  using To = Target;
};

struct Closed;
struct Open;
struct Locked;
struct Jammed;

using Door = std::tuple<Row<Closed, struct Push, Open>, Row<Open, struct Pull, Closed>,
                        Row<Closed, struct Turn, Locked>, Row<Jammed, struct Kick, Open>>;

static_assert(std::is_same_v<states::unreachable_t<Closed, Door>, std::tuple<Jammed>>);
static_assert(std::is_same_v<states::unreachable_t<Jammed, Door>, std::tuple<>>);
