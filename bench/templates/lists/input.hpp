// What the inputs of the list benchmarks are made of, and how their results are compared.
#pragma once

template <class...> struct Types {};
template <int size> struct Sized {
  char bytes[size];
};
template <class, class> struct Pair;
template <long long, class> struct Tagged;

// lmf's own tuple, which the peers name so that the results can be the same type.
namespace lmf {
template <class...> struct tuple;
}
template <class A, class B> using Both = lmf::tuple<A, B>;

// A result without the templates that hold it, which are each library's own, and with its
// constants in one form.
template <long long> struct Constant;
template <class T, class = void> struct Bare {
  using type = T;
};
template <template <class...> class L, class... Ts> struct Bare<L<Ts...>> {
  using type = Types<typename Bare<Ts>::type...>;
};
template <template <class I, I...> class Sequence, class I, I... numbers>
struct Bare<Sequence<I, numbers...>, decltype(void(Sequence<I, numbers...>::size()))> {
  using type = Types<Constant<numbers>...>;
};
template <class T> struct Bare<T, decltype(void(T::value))> {
  using type = Constant<T::value>;
};
template <class A, class B>
constexpr bool agree = __is_same(A, B) || __is_same(typename Bare<A>::type, typename Bare<B>::type);
