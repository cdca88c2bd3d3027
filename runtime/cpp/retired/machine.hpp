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

// A failure is reported from outside, where the backtrace does not spell out every state.
template <class Error> struct failure;
template <class Value> struct outcome {
  using type = Value;
};
template <class Error> struct outcome<failure<Error>> {
  using type = typename Error::type;
};
template <int level> struct endless {
  static_assert(level < 0, "this does not seem to end; if it does, raise LMF_MAX_STEPS");
};

constexpr bool is_in_time(int level) { return 16LL << level <= LMF_MAX_STEPS; }
template <class State, int level, bool = is_in_time(level)> struct drive {
  using type = typename drive<typename advance<level, State>::type, level + 1>::type;
};
template <class State, int level> struct drive<State, level, false> {
  using type = failure<endless<level>>;
};
template <class Value, int level> struct drive<done<Value>, level, true> {
  using type = Value;
};

template <class State> struct run {
  using type = typename outcome<typename drive<State, 0>::type>::type;
};

}  // namespace lmf::rt1

#endif
