#include "units.hpp"

#include <cmath>
#include <cstdio>

template <class Dimension>
struct Quantity {
  double value;
};

template <class A, class B>
Quantity<units::times_t<A, B>> operator*(Quantity<A> a, Quantity<B> b) {
  return {a.value * b.value};
}
template <class A, class B>
Quantity<units::per_t<A, B>> operator/(Quantity<A> a, Quantity<B> b) {
  return {a.value / b.value};
}
template <class A>
auto root(Quantity<A> a) {
  return Quantity<units::root_t<A>>{std::sqrt(a.value)};
}

int main() {
  const Quantity<units::length_t> metres{9.81};
  const Quantity<units::time_t> second{1};
  const auto gravity = metres / (second * second);
  const Quantity<units::time_t> fall = root(Quantity<units::length_t>{2 * 20.0} / gravity);
  std::printf("a fall of 20 m takes %.2f s\n", fall.value);
#ifdef ROOT_OF_LENGTH
  root(metres);
#endif
}
// Prints: a fall of 20 m takes 2.02 s
// FAILS: ROOT_OF_LENGTH units.nri:14: this dimension has no square root
