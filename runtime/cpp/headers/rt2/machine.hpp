// The machine, which runs recursion of any depth.
//
// A state is a class whose member `next` names the following state without instantiating it, so
// one step is over before the next begins. `run` takes 16 steps, then 32, then 64 and so on, each
// batch as two halves, until it meets `done`. That way n steps nest 2 log n deep.
#ifndef LMF_RT2_MACHINE
#define LMF_RT2_MACHINE

#include "base.hpp"

#ifndef LMF_MAX_STEPS
#define LMF_MAX_STEPS 4000000
#endif

namespace lmf::rt2 {

// The continuation of the outermost call.
struct halt;
template <class Value> struct done {
  using next = done;
};

template <int level, class State> struct advance {
  using type = typename advance<level - 1, typename advance<level - 1, State>::type>::type;
};
template <class State> struct advance<0, State> {
  using half = typename State::next::next::next::next::next::next::next::next;
  using type = typename half::next::next::next::next::next::next::next::next;
};
template <int level, class Value> struct advance<level, done<Value>> {
  using type = done<Value>;
};
template <class Value> struct advance<0, done<Value>> {
  using type = done<Value>;
};

// A machine that fails ends in `done<failure<Error>>`. `Error` is instantiated, and reports itself,
// once the machine has stopped, where the backtrace does not spell out every state.
template <class Error> struct failure;
template <class Value> struct outcome {
  using type = Value;
};
template <class Error> struct outcome<failure<Error>> {
  using type = typename Error::type;
};
template <word steps> struct endless {
  static_assert(steps < 0, "this does not seem to end; if it does, raise LMF_MAX_STEPS");
};

constexpr word steps_at(int level) { return word{16} << level; }
template <class State, int level, bool = (steps_at(level) <= LMF_MAX_STEPS)> struct drive {
  using type = typename drive<typename advance<level, State>::type, level + 1>::type;
};
template <class State, int level> struct drive<State, level, false> {
  using type = failure<endless<steps_at(level)>>;
};
template <class Value, int level> struct drive<done<Value>, level, true> {
  using type = Value;
};

template <class State> struct run {
  using type = typename outcome<typename drive<State, 0>::type>::type;
};

}  // namespace lmf::rt2

#endif
