#pragma once

#include <cstddef>

namespace substitution {
template <class From, class To, class T> struct inside {
  using type = T;
};
template <class From, class To, class T> struct replace : inside<From, To, T> {};
template <class From, class To> struct replace<From, To, From> {
  using type = To;
};
template <class From, class To, class T> using replace_t = typename replace<From, To, T>::type;

template <class From, class To, class T, std::size_t n> struct inside<From, To, T[n]> {
  using type = replace_t<From, To, T>[n];
};
template <class From, class To, class T, std::size_t n> struct inside<From, To, const T[n]> {
  using type = replace_t<From, To, const T>[n];
};
template <class From, class To, class T> struct inside<From, To, const T> {
  using type = const replace_t<From, To, T>;
};
template <class From, class To, class T> struct inside<From, To, T*> {
  using type = replace_t<From, To, T>*;
};
template <class From, class To, class T> struct inside<From, To, T&> {
  using type = replace_t<From, To, T>&;
};
template <class From, class To, class R, class... Args> struct inside<From, To, R(Args...)> {
  using type = replace_t<From, To, R>(replace_t<From, To, Args>...);
};
template <class From, class To, template <class...> class L, class... Ts>
struct inside<From, To, L<Ts...>> {
  using type = L<replace_t<From, To, Ts>...>;
};
}  // namespace substitution
