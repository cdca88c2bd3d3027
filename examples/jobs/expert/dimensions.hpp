#pragma once

#include <boost/mp11/algorithm.hpp>

#include <numeric>

namespace dimensions {
using namespace boost::mp11;

template <class T> constexpr const char* name() { return __PRETTY_FUNCTION__; }
template <class A, class B> using precedes = mp_bool<__builtin_strcmp(name<A>(), name<B>()) < 0>;

template <class Power> struct parts;
template <class B, int n, int d> struct parts<power<B, n, d>> {
  using base = B;
  static constexpr int numerator = n, denominator = d;
};
template <class Power> using base = typename parts<Power>::base;

struct ratio {
  int n, d;
};
template <class B, class... Powers> constexpr ratio exponent() {
  ratio sum{0, 1};
  ((std::is_same_v<B, base<Powers>>
        ? void(sum = {sum.n * parts<Powers>::denominator + parts<Powers>::numerator * sum.d,
                      sum.d * parts<Powers>::denominator})
        : void()),
   ...);
  const int common = std::gcd(sum.n, sum.d);
  return {sum.n / common, sum.d / common};
}

template <class B, class... Powers> struct total {
  static constexpr ratio sum = exponent<B, Powers...>();
  using type = mp_if_c<sum.n == 0, mp_list<>, mp_list<power<B, sum.n, sum.d>>>;
};

template <class All, class Bases = mp_sort<mp_unique<mp_transform<base, All>>, precedes>>
struct product;
template <template <class...> class L, class... Powers, class... Bases>
struct product<L<Powers...>, L<Bases...>> {
  using type = mp_append<L<>, typename total<Bases, Powers...>::type...>;
};
template <class A, class B> using times_t = typename product<mp_append<A, B>>::type;
}  // namespace dimensions
