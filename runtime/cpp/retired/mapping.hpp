// Applies a function to each element of a list, as states.
#ifndef LMF_RT1_MAPPING
#define LMF_RT1_MAPPING

#include "cells.hpp"
#include "frames.hpp"

namespace lmf::rt1 {

template <class Then, template <class...> class State, class Rest, class... Held> struct then_map;
template <class Then, class Head> struct then_cons;

template <class Then, class Memo, template <class...> class State, class List, class... Held>
struct mapping {
  using next = mapping<Then, Memo, State, typename cells<List>::type, Held...>;
};
template <class Then, class Memo, template <class...> class State, class... Held>
struct mapping<Then, Memo, State, nil, Held...> {
  using next = resume<Then, Memo, nil>;
};
template <class Then, class Memo, template <class...> class State, class Head, class Tail,
          class... Held>
struct mapping<Then, Memo, State, cons<Head, Tail>, Held...> {
  using next = State<then_map<Then, State, Tail, Held...>, Memo, Held..., Head>;
};
template <class Then, template <class...> class State, class Rest, class... Held, class Memo,
          class Head>
struct resume<then_map<Then, State, Rest, Held...>, Memo, Head> {
  using next = mapping<then_cons<Then, Head>, Memo, State, Rest, Held...>;
};
template <class Then, class Head, class Memo, class Tail>
struct resume<then_cons<Then, Head>, Memo, Tail> {
  using next = resume<Then, Memo, cons<Head, Tail>>;
};

}  // namespace lmf::rt1

#endif
