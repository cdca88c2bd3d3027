// 10,000 types at default limits.
#include <utility>

#include "library.hpp"  // --namespace m
#include "norri_support.hpp"

constexpr int count = 10000;

template <int size>
struct Blob {
  char bytes[size];
};

template <template <int> class Element, int... i>
lmf::list<Element<i>...> make(std::integer_sequence<int, i...>);
template <template <int> class Element, int length = count>
using List = decltype(make<Element>(std::make_integer_sequence<int, length>()));

template <int i>
using Rising = Blob<i + 1>;
template <int i>
using Falling = Blob<count - i>;
template <int i>
using Shuffled = Blob<i * 7919 % count + 1>;
template <int i>
using Repeating = Blob<i % 7000 + 1>;
template <int i>
using Pointer = Rising<i>*;

#ifndef LINT
ASSERT_SAME(m::wrapped_t<List<Rising>>, List<Pointer>);
ASSERT_SAME(m::small_t<List<Rising>>, List<Rising, 19>);
ASSERT_SAME(m::backwards_t<List<Rising>>, List<Falling>);
ASSERT_SAME(m::by_size_t<List<Shuffled>>, List<Rising>);
ASSERT_SAME(m::distinct_t<List<Repeating>>, List<Rising, 7000>);
static_assert(m::place_v<Blob<1>, List<Falling>> == count - 1);
#endif
