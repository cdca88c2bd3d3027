// A value as a failure shows it: a list is a pack, whichever form the program had it in.
#ifndef LMF_RT2_SHOWN
#define LMF_RT2_SHOWN

#include "pack.hpp"

namespace lmf::rt2 {

template <class Value> struct shown {
  using type = Value;
};
template <> struct shown<nil> : pack<list, nil> {};
template <class Head, class Tail> struct shown<cons<Head, Tail>> : pack<list, cons<Head, Tail>> {};

}  // namespace lmf::rt2

#endif
