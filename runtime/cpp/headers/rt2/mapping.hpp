// Applies a function to each element of a list, as states of the machine.
#ifndef LMF_RT2_MAPPING
#define LMF_RT2_MAPPING

#include "cells.hpp"
#include "frames.hpp"

namespace lmf::rt2 {

template <class Then, template <class, class, word, class...> class State, class Rest,
          class... Held>
struct then_map;
template <class Then, class Head> struct then_cons;

template <class Then, class Memo, word clock, template <class, class, word, class...> class State,
          class List, class... Held>
struct mapping {
  using next = mapping<Then, Memo, clock, State, typename cells<List>::type, Held...>;
};
template <class Then, class Memo, word clock, template <class, class, word, class...> class State,
          class... Held>
struct mapping<Then, Memo, clock, State, nil, Held...> {
  using next = resume<Then, Memo, clock, nil>;
};
template <class Then, class Memo, word clock, template <class, class, word, class...> class State,
          class Head, class Tail, class... Held>
struct mapping<Then, Memo, clock, State, cons<Head, Tail>, Held...> {
  using next = State<then_map<Then, State, Tail, Held...>, Memo, clock, Held..., Head>;
};
template <class Then, template <class, class, word, class...> class State, class Rest,
          class... Held, class Memo, word clock, class Head>
struct resume<then_map<Then, State, Rest, Held...>, Memo, clock, Head> {
  using next = mapping<then_cons<Then, Head>, Memo, clock, State, Rest, Held...>;
};
template <class Then, class Head, class Memo, word clock, class Tail>
struct resume<then_cons<Then, Head>, Memo, clock, Tail> {
  using next = resume<Then, Memo, clock, cons<Head, Tail>>;
};

}  // namespace lmf::rt2

#endif
