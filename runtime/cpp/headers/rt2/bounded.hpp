// Runs a machine as `run` does, but gives up while the compiler still has memory to say so, with a
// failure that names the function.
#ifndef LMF_RT2_BOUNDED
#define LMF_RT2_BOUNDED

#include "allowance.hpp"
#include "machine.hpp"

namespace lmf::rt2 {

#if defined(__GNUC__) && !defined(__clang__) && !defined(__EDG__)
// g++ would go on to collect its garbage, and crash on a long chain. Only a fatal error stops it.
template <class Reported, int level = 0, bool = (LMF_RT2_STEPS > 100000)>
struct stop_compiling : stop_compiling<Reported, level + 1> {};
template <class Reported> struct stop_compiling<Reported, 0, false> {};
#else
template <class Reported> struct stop_compiling {};
#endif

template <class Endless> struct given_up;
template <class Endless>
struct outcome<failure<given_up<Endless>>> : Endless, stop_compiling<Endless> {
  using type = refused;
};

template <class Endless, class State, int level, bool = (steps_at(level) <= LMF_RT2_STEPS)>
struct bounded_drive {
  using type =
      typename bounded_drive<Endless, typename advance<level, State>::type, level + 1>::type;
};
template <class Endless, class State, int level>
struct bounded_drive<Endless, State, level, false> {
  using type = failure<given_up<Endless>>;
};
template <class Endless, class Value, int level>
struct bounded_drive<Endless, done<Value>, level, true> {
  using type = Value;
};
template <class Endless, class Value, int level>
struct bounded_drive<Endless, done<Value>, level, false> {
  using type = Value;
};

template <class Endless, class State> struct bounded_run {
  using type = typename outcome<typename bounded_drive<Endless, State, 0>::type>::type;
};

}  // namespace lmf::rt2

#endif
