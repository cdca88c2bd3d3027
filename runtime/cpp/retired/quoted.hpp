// A closure as a module gives it: a class with a member template `fn`.
#ifndef LMF_RT1_QUOTED
#define LMF_RT1_QUOTED

#include "call.hpp"

namespace lmf::rt1 {

template <class Closure> struct quoted {
  template <class... Args>
  using fn = typename call<full_fuel, sizeof...(Args), Closure, ready<Args>...>::type;
};

}  // namespace lmf::rt1

#endif
