// Functions as values.
//
// A closure is a function's code with the arguments that it has so far. Any other function value
// was written by the user, in Norri's interface.
#ifndef LMF_RT2_CALL
#define LMF_RT2_CALL

#include "frames.hpp"

namespace lmf::rt2 {

// The three kinds of code. `sealed` bounds its own depth. `open` nests on its caller's fuel, of
// which it takes at most `limit`, or runs as a state. `stepped` runs only as a state.
template <template <class...> class Direct> struct sealed;
template <int limit, template <int, class...> class Direct,
          template <class, class, word, class...> class State>
struct open;
template <template <class, class, word, class...> class State> struct stepped;

// Fuel is the number of templates that a call may nest before it has to start a machine.
constexpr int any_fuel = 1000;

template <int fuel, int count, class Function, class... Args> struct call;
template <class Code, int missing, class... Held> struct closure {
  using type = closure;
  template <class Arg> using apply = result<call<any_fuel, 1, closure, Arg>>;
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

// Passing one argument nests `call`, `call_in_turn` and the callee, so it costs three of fuel.
template <int fuel, class Function, class First, class... Rest> struct call_in_turn {
  using partial = typename call<fuel - 3, 1, Function, First>::type;
  using type = typename call<fuel - 3, sizeof...(Rest), partial, Rest...>::type;
};
template <int fuel, class Function, class Arg>
struct call_in_turn<fuel, Function, Arg> : feed<Function, Arg> {};
template <int fuel, class Code, int missing, class... Held, class Arg>
struct call_in_turn<fuel, closure<Code, missing, Held...>, Arg> {
  using type = closure<Code, missing - 1, Held..., Arg>;
};

// `count` is the number of `Args`. If a closure lacks just so many, they are passed at once.
template <int fuel, int count, class Function, class... Args>
struct call : call_in_turn<fuel, Function, Args...> {};
template <int fuel, int count, template <class...> class Direct, class... Held, class... Args>
struct call<fuel, count, closure<sealed<Direct>, count, Held...>, Args...> {
  using type = typename Direct<Held..., Args...>::type;
};
template <int fuel, int count, int limit, template <int, class...> class Direct,
          template <class, class, word, class...> class State, class... Held, class... Args>
struct call<fuel, count, closure<open<limit, Direct, State>, count, Held...>, Args...> {
  using type = typename Direct<(fuel < limit ? fuel : limit), Held..., Args...>::type;
};
template <int fuel, int count, template <class, class, word, class...> class State, class... Held,
          class... Args>
struct call<fuel, count, closure<stepped<State>, count, Held...>, Args...>
    : run<State<halt, no_memo, 0, Held..., Args...>> {};

// The same as states.

template <class Then, class Memo, word clock, class Function, class Arg> struct lending {
  using next = resume<Then, Memo, clock, typename feed<Function, Arg>::type>;
};

template <class Then, class... Args> struct then_call;
template <class Then, class Memo, word clock, class Function, class First, class... Rest>
struct calling_in_turn;
template <class Then, class Memo, word clock, int count, class Function, class... Args>
struct calling {
  using next = calling_in_turn<Then, Memo, clock, Function, Args...>;
};
template <class Then, class Memo, word clock, int count, template <class...> class Direct,
          class... Held, class... Args>
struct calling<Then, Memo, clock, count, closure<sealed<Direct>, count, Held...>, Args...> {
  using next = resume<Then, Memo, clock, typename Direct<Held..., Args...>::type>;
};
template <class Then, class Memo, word clock, int count, int limit,
          template <int, class...> class Direct,
          template <class, class, word, class...> class State, class... Held, class... Args>
struct calling<Then, Memo, clock, count, closure<open<limit, Direct, State>, count, Held...>,
               Args...> {
  using next = State<Then, Memo, clock, Held..., Args...>;
};
template <class Then, class Memo, word clock, int count,
          template <class, class, word, class...> class State, class... Held, class... Args>
struct calling<Then, Memo, clock, count, closure<stepped<State>, count, Held...>, Args...> {
  using next = State<Then, Memo, clock, Held..., Args...>;
};
template <class Then, class Memo, word clock, class Function, class First, class... Rest>
struct calling_in_turn {
  using next = calling<then_call<Then, Rest...>, Memo, clock, 1, Function, First>;
};
template <class Then, class Memo, word clock, class Function, class Arg>
struct calling_in_turn<Then, Memo, clock, Function, Arg>
    : lending<Then, Memo, clock, Function, Arg> {};
template <class Then, class Memo, word clock, class Code, int missing, class... Held, class Arg>
struct calling_in_turn<Then, Memo, clock, closure<Code, missing, Held...>, Arg> {
  using next = resume<Then, Memo, clock, closure<Code, missing - 1, Held..., Arg>>;
};
template <class Then, class... Args, class Memo, word clock, class Function>
struct resume<then_call<Then, Args...>, Memo, clock, Function> {
  using next = calling<Then, Memo, clock, sizeof...(Args), Function, Args...>;
};

}  // namespace lmf::rt2

#endif
