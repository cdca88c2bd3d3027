// Turns any list, of cells or not, into a pack: `pack<Out, List>::type`.
#ifndef LMF_RT2_PACK
#define LMF_RT2_PACK

#include "arguments.hpp"
#include "join.hpp"

#define LMF_RT2_LINKED(T, ...) \
  cons<T##0,                   \
       cons<T##1,              \
            cons<T##2, cons<T##3, cons<T##4, cons<T##5, cons<T##6, cons<T##7, __VA_ARGS__>>>>>>>>

namespace lmf::rt2 {

// Growing a pack copies it, so a long list is gathered as parts of 8, and those in rows of 16.
template <class Rows, class Parts, class Rest> struct gathering;

template <template <class...> class Out, class List, class... Before> struct pack;
template <template <class...> class Out, class... Before> struct pack<Out, nil, Before...> {
  using type = Out<Before...>;
};
template <template <class...> class Out, class... Before>
struct pack<Out, refused, Before...> : pack<Out, nil, Before...> {};
template <template <class...> class Out, class... Elements, class... Before>
struct pack<Out, list<Elements...>, Before...> {
  using type = Out<Before..., Elements...>;
};
template <template <class...> class Out, class Head, class Tail, class... Before>
struct pack<Out, cons<Head, Tail>, Before...> : pack<Out, Tail, Before..., Head> {};
template <template <class...> class Out, class T0, class T1, class T2, class T3, class Tail,
          class... Before>
struct pack<Out, cons<T0, cons<T1, cons<T2, cons<T3, Tail>>>>, Before...>
    : pack<Out, Tail, Before..., T0, T1, T2, T3> {};
template <template <class...> class Out, LMF_RT2_8(class, T), LMF_RT2_8(class, LMF_U), class Tail,
          class... Before>
struct pack<Out, LMF_RT2_LINKED(T, LMF_RT2_LINKED(LMF_U, Tail)), Before...>
    : concat<Out,
             typename run<gathering<
                 list<>, list<list<Before..., LMF_RT2_8(, T), LMF_RT2_8(, LMF_U)>>, Tail>>::type> {
};

template <class... Rows, class... Parts, class Rest>
struct gathering<list<Rows...>, list<Parts...>, Rest> {
  using next = done<list<Rows..., Parts..., typename pack<list, Rest>::type>>;
};
template <class Rows, class Parts, class Rest> struct ending_row;
template <class... Rows, class Parts, class Rest> struct ending_row<list<Rows...>, Parts, Rest> {
  using next = gathering<list<Rows..., typename concat<list, Parts>::type>, list<>, Rest>;
};
template <class... Rows, class... Parts, LMF_RT2_8(class, T), class Tail>
struct gathering<list<Rows...>, list<Parts...>, LMF_RT2_LINKED(T, Tail)> {
  using parts = list<Parts..., list<LMF_RT2_8(, T)>>;
  using next = choose<sizeof...(Parts) == 15, ending_row<list<Rows...>, parts, Tail>,
                      gathering<list<Rows...>, parts, Tail>>;
};

// The same in the template of `Like`, which is a list that C++ gave.
template <class Like, class List> struct pack_like : pack_like<list_from<Like>, List> {};
template <template <class...> class Out, class... Unused, class List>
struct pack_like<Out<Unused...>, List> : pack<Out, List> {};
template <template <class...> class Out, class List>
struct pack_like<like<Out>, List> : pack<Out, List> {};

}  // namespace lmf::rt2

#endif
