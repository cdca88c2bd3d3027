#include <type_traits>
#include <utility>

template <int>
struct Num;
template <int>
struct Var;
template <class, class>
struct Add;
template <class, class>
struct Mul;
template <class>
struct Sin;
template <class>
struct Cos;
template <class>
struct Exp;

#include "derivative.hpp"

static_assert(std::is_same_v<derivative::derive_t<0, Add<Mul<Var<1>, Sin<Var<0>>>, Exp<Var<1>>>>,
                             Mul<Var<1>, Cos<Var<0>>>>);
