// Functions and delays as values.
#ifndef LMF_RT1_CALL
#define LMF_RT1_CALL

#include "frames.hpp"

namespace lmf::rt1 {

// Code that bounds its own depth, and code that nests on its caller's fuel or runs as a state.
template <template <class...> class Direct> struct sealed;
template <template <int, class...> class Direct, template <class...> class State> struct open;

template <int fuel, class Lazy> struct force {
  using type = typename Lazy::type;
};
template <class Code, class... Args>
struct thunk : result<force<full_fuel, thunk<Code, Args...>>> {};
template <int fuel, class Value> struct force<fuel, ready<Value>> {
  using type = Value;
};
template <int fuel, template <int, class...> class Direct, template <class...> class State,
          class... Args>
struct force<fuel, thunk<open<Direct, State>, Args...>> {
  // Rounded, so that forces from different depths more often share their work.
  using type = typename Direct<fuel / 8 * 8, Args...>::type;
};

template <int fuel, int count, class Function, class... Args> struct call;
template <class Code, int missing, class... Held> struct closure {
  using type = closure;
  template <class Arg> using apply = result<call<full_fuel, 1, closure, Arg>>;
  template <class Arg> using app = apply<Arg>;
};

// Calls a function that the user wrote.
template <class Function, class Arg, class = void> struct feed {
  using type = typename Function::template apply<Arg>::type;
};
template <class Function, class Arg>
struct feed<Function, Arg,
            decltype(void(static_cast<typename Function::template app<Arg>*>(nullptr)))> {
  using type = typename Function::template app<Arg>::type;
};

// Such a function forces its argument within itself, so a thunk takes its caller's fuel along.
template <class Then, class Memo, class Lazy> struct forcing;
template <int fuel, class Thunk, int loans = 0, bool = (fuel > 0)>
struct lent : result<force<fuel, Thunk>> {};
template <int fuel, class Thunk, int loans>
struct lent<fuel, Thunk, loans, false>
    : result<run<forcing<halt, memo<nothing_recent, void, loans + 1>, Thunk>>> {};

template <int fuel, class Function, class Arg> struct lend : feed<Function, Arg> {};
template <int fuel, class Function, class Code, class... Args>
struct lend<fuel, Function, thunk<Code, Args...>>
    : feed<Function, lent<fuel - 12, thunk<Code, Args...>>> {};

template <int fuel, class Function, class First, class... Rest> struct call_in_turn {
  using partial = typename call<fuel - 3, 1, Function, First>::type;
  using type = typename call<fuel - 3, sizeof...(Rest), partial, Rest...>::type;
};
template <int fuel, class Function, class Arg>
struct call_in_turn<fuel, Function, Arg> : lend<fuel, Function, Arg> {};
template <int fuel, class Code, int missing, class... Held, class Arg>
struct call_in_turn<fuel, closure<Code, missing, Held...>, Arg> {
  using type = closure<Code, missing - 1, Held..., Arg>;
};

template <int fuel, int count, class Function, class... Args>
struct call : call_in_turn<fuel, Function, Args...> {};
template <int fuel, int count, template <class...> class Direct, class... Held, class... Args>
struct call<fuel, count, closure<sealed<Direct>, count, Held...>, Args...> {
  using type = typename Direct<Held..., Args...>::type;
};
template <int fuel, int count, template <int, class...> class Direct,
          template <class...> class State, class... Held, class... Args>
struct call<fuel, count, closure<open<Direct, State>, count, Held...>, Args...> {
  using type = typename Direct<fuel, Held..., Args...>::type;
};

// The same as states.

template <class Thunk, class Then> struct remember;
template <class Thunk, class Then, class Forced, class Calls, int loans, class Value>
struct resume<remember<Thunk, Then>, memo<Forced, Calls, loans>, Value> {
  using next =
      resume<Then, memo<typename push<entry<Thunk, Value>, Forced>::type, Calls, loans>, Value>;
};

template <class Then, class Memo, class Lazy> struct forcing {
  using next = resume<Then, Memo, typename Lazy::type>;
};
template <template <class, class, class> class Return, class Saved, class Memo, class Value>
struct forcing<frame<Return, Saved>, Memo, ready<Value>> {
  using next = Return<Saved, Memo, Value>;
};
template <class Then, class... Keys, class... Values, class Calls, int loans,
          template <int, class...> class Direct, template <class...> class State, class... Args>
struct forcing<Then, memo<recent<entry<Keys, Values>...>, Calls, loans>,
               thunk<open<Direct, State>, Args...>> {
  using key = thunk<open<Direct, State>, Args...>;
  using known = memo<recent<entry<Keys, Values>...>, Calls, loans>;
  using next = typename look_up<(LMF_RT1_SAME(key, Keys) || ...)>::template next<
      key, Then, known, State<remember<key, Then>, known, Args...>, entry<Keys, Values>...>;
};

template <class Then, class Memo, class Function, class Arg> struct lending {
  using next = resume<Then, Memo, typename feed<Function, Arg>::type>;
};
// Recursion that keeps passing through the user's functions would nest without end. After so many
// turns, they are taken to need their arguments, and get them evaluated.
template <class Then, class Function> struct then_lend;
template <class Then, class Forced, class Calls, int loans, class Function, class Code,
          class... Args>
struct lending<Then, memo<Forced, Calls, loans>, Function, thunk<Code, Args...>> {
  using next = choose<
      (loans < 3),
      lending<Then, memo<Forced, Calls, loans>, Function, lent<0, thunk<Code, Args...>, loans>>,
      forcing<then_lend<Then, Function>, memo<Forced, Calls, loans>, thunk<Code, Args...>>>;
};
template <class Then, class Function, class Memo, class Value>
struct resume<then_lend<Then, Function>, Memo, Value>
    : lending<Then, Memo, Function, ready<Value>> {};

template <class Then, class... Args> struct then_call;
template <class Then, class Memo, class Function, class First, class... Rest>
struct calling_in_turn;
template <class Then, class Memo, int count, class Function, class... Args> struct calling {
  using next = calling_in_turn<Then, Memo, Function, Args...>;
};
template <class Then, class Memo, int count, template <class...> class Direct, class... Held,
          class... Args>
struct calling<Then, Memo, count, closure<sealed<Direct>, count, Held...>, Args...> {
  using next = resume<Then, Memo, typename Direct<Held..., Args...>::type>;
};
template <class Then, class Memo, int count, template <int, class...> class Direct,
          template <class...> class State, class... Held, class... Args>
struct calling<Then, Memo, count, closure<open<Direct, State>, count, Held...>, Args...> {
  using next = State<Then, Memo, Held..., Args...>;
};
template <class Then, class Memo, class Function, class First, class... Rest>
struct calling_in_turn {
  using next = calling<then_call<Then, Rest...>, Memo, 1, Function, First>;
};
template <class Then, class Memo, class Function, class Arg>
struct calling_in_turn<Then, Memo, Function, Arg> : lending<Then, Memo, Function, Arg> {};
template <class Then, class Memo, class Code, int missing, class... Held, class Arg>
struct calling_in_turn<Then, Memo, closure<Code, missing, Held...>, Arg> {
  using next = resume<Then, Memo, closure<Code, missing - 1, Held..., Arg>>;
};
template <class Then, class... Args, class Memo, class Function>
struct resume<then_call<Then, Args...>, Memo, Function> {
  using next = calling<Then, Memo, sizeof...(Args), Function, Args...>;
};

}  // namespace lmf::rt1

#endif
