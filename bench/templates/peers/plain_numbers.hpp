// The benchmarks that take a number, as plain recursive templates.
#pragma once

namespace peer {

template <long long n>
struct SumTo {
  static constexpr long long value = n + SumTo<n - 1>::value;
};
template <>
struct SumTo<0> {
  static constexpr long long value = 0;
};

template <int n, bool small = (n < 2)>
struct Fib {
  static constexpr int value = (Fib<n - 1>::value + Fib<n - 2>::value) % 1000000007;
};
template <int n>
struct Fib<n, true> {
  static constexpr int value = n;
};

struct Leaf;
template <class Left, int key, class Right>
struct Fork;
template <int key, class Tree, class = void>
struct Insert {
  using type = Fork<Leaf, key, Leaf>;
};
template <bool>
struct When {};
template <>
struct When<true> {
  using type = void;
};
template <int key, class Left, int k, class Right>
struct Insert<key, Fork<Left, k, Right>, typename When<(key < k)>::type> {
  using type = Fork<typename Insert<key, Left>::type, k, Right>;
};
template <int key, class Left, int k, class Right>
struct Insert<key, Fork<Left, k, Right>, typename When<(key >= k)>::type> {
  using type = Fork<Left, k, typename Insert<key, Right>::type>;
};
template <int n>
struct Grow : Insert<n * 7919 % 10007, typename Grow<n - 1>::type> {};
template <>
struct Grow<0> {
  using type = Leaf;
};
template <class Tree>
constexpr int size = 0;
template <class Left, int key, class Right>
constexpr int size<Fork<Left, key, Right>> = size<Left> + 1 + size<Right>;

struct Blank {
  static constexpr int symbol = 2;
  static constexpr int ones = 0;
  using rest = Blank;
};
template <int written, class Rest>
struct Cell {
  static constexpr int symbol = written;
  static constexpr int ones = written % 2 + Rest::ones;
  using rest = Rest;
};
template <int steps, bool carry, class Behind, class Ahead,
          int symbol = steps == 0 ? -1 : Ahead::symbol>
struct Run : Run<steps - 1, false, typename Behind::rest, Cell<Behind::symbol, Ahead>> {};
template <int steps, class Behind, class Ahead>
struct Run<steps, false, Behind, Ahead, 2> : Run<steps - 1, true, Blank, typename Ahead::rest> {};
template <int steps, class Behind, class Ahead, int symbol>
struct Run<steps, true, Behind, Ahead, symbol>
    : Run<steps - 1, false, typename Behind::rest,
          Cell<Behind::symbol, Cell<1, typename Ahead::rest>>> {};
template <int steps, class Behind, class Ahead>
struct Run<steps, true, Behind, Ahead, 1>
    : Run<steps - 1, true, Cell<0, Behind>, typename Ahead::rest> {};
template <class Behind, class Ahead>
struct Run<0, true, Behind, Ahead, -1> {
  static constexpr int value = Behind::ones + Ahead::ones;
};
template <class Behind, class Ahead>
struct Run<0, false, Behind, Ahead, -1> : Run<0, true, Behind, Ahead> {};

}  // namespace peer
