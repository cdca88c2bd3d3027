// Recursion of any depth. A state names its successor as `next`; n steps nest 2 log n deep.
#ifndef LMF_RT1_MACHINE
#define LMF_RT1_MACHINE

#ifndef LMF_MAX_STEPS
#define LMF_MAX_STEPS 4000000
#endif

namespace lmf::rt1 {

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

template <class State, int level = 0, bool in_time = (16LL << level <= LMF_MAX_STEPS)> struct run {
  using type = typename run<typename advance<level, State>::type, level + 1>::type;
};
template <class State, int level> struct run<State, level, false> {
  static_assert(level < 0, "this does not seem to end; if it does, raise LMF_MAX_STEPS");
};
template <class Value, int level> struct run<done<Value>, level, true> {
  using type = Value;
};

}  // namespace lmf::rt1

#endif
