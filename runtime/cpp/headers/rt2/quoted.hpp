// A closure as a module gives it: a class with a member template `fn`.
#ifndef LMF_RT2_QUOTED
#define LMF_RT2_QUOTED

#include "call.hpp"

namespace lmf::rt2 {

template <class Closure> struct quoted {
  template <class... Args>
  using fn = typename call<any_fuel, sizeof...(Args), Closure, ready<Args>...>::type;
};

}  // namespace lmf::rt2

#endif
