// What a user of Norri's interface writes before including a generated header.
#pragma once

#include <type_traits>

template <class T>
struct wrap {
  using type = T;
};

/// `Function` applied to each of `Args` in turn.
template <class Function, class... Args>
struct call : Function {};
template <class Function, class Arg, class... Args>
struct call<Function, Arg, Args...> : call<typename Function::type::template apply<Arg>, Args...> {
};

template <class Function, class... Args>
using result = typename call<Function, Args...>::type;

template <int>
struct Int;
template <int value>
using number = wrap<Int<value>>;

struct successor {
  struct type {
    template <class N>
    struct apply : wrap<Int<N::type::value + 1>> {};
  };
};

#define ASSERT_SAME(...) static_assert(std::is_same_v<__VA_ARGS__>)
