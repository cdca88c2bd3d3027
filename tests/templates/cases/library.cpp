// Holds the C++ forms of library functions to their `.nri` definitions, at lengths on both sides
// of each size at which the runtime changes its method.
#include <utility>

#include "library.hpp"             // --namespace fast
#include "library_as_written.hpp"  // --namespace plain --set bind-cpp.library=false
#include "norri_support.hpp"

template <int size, int id>
struct Blob {
  char bytes[size];
};

template <int seed, int... i>
lmf::list<Blob<1 + (i * i * 7 + seed) % 37, (i + seed) % 2>...> blobs(
    std::integer_sequence<int, i...>);
template <int length, int seed>
using Blobs = decltype(blobs<seed>(std::make_integer_sequence<int, length>()));

template <class Xs, class Ys>
constexpr bool agree_on() {
  ASSERT_SAME(fast::wrapped_t<Xs>, plain::wrapped_t<Xs>);
  ASSERT_SAME(fast::small_t<Xs>, plain::small_t<Xs>);
  ASSERT_SAME(fast::split_t<Xs>, plain::split_t<Xs>);
  ASSERT_SAME(fast::by_size_t<Xs>, plain::by_size_t<Xs>);
  ASSERT_SAME(fast::by_size_descending_t<Xs>, plain::by_size_descending_t<Xs>);
  ASSERT_SAME(fast::doubled_t<Xs>, plain::doubled_t<Xs>);
  ASSERT_SAME(fast::distinct_t<Xs>, plain::distinct_t<Xs>);
  ASSERT_SAME(fast::either_t<Xs, Ys>, plain::either_t<Xs, Ys>);
  ASSERT_SAME(fast::both_t<Xs, Ys>, plain::both_t<Xs, Ys>);
  ASSERT_SAME(fast::only_t<Xs, Ys>, plain::only_t<Xs, Ys>);
  return fast::place_v<Blob<10, 0>, Xs> == plain::place_v<Blob<10, 0>, Xs>;
}

template <int... lengths>
constexpr bool agree = (agree_on<Blobs<lengths, 2>, Blobs<lengths / 2, 5>>() && ...);
#ifndef LINT
static_assert(agree<0, 1, 2, 15, 16, 17, 25, 64, 65>);
ASSERT_SAME(fast::by_size_t<Blobs<257, 1>>, plain::by_size_t<Blobs<257, 1>>);
#endif

using Few = lmf::list<Blob<2, 0>, Blob<1, 0>, Blob<2, 1>, Blob<1, 0>>;
ASSERT_SAME(fast::by_size_t<Few>, lmf::list<Blob<1, 0>, Blob<1, 0>, Blob<2, 0>, Blob<2, 1>>);
ASSERT_SAME(fast::distinct_t<Few>, lmf::list<Blob<2, 0>, Blob<1, 0>, Blob<2, 1>>);
static_assert(fast::how_many_v<Few> == 5 && fast::place_v<int, Few> == -1);

// Types that print alike are still told apart.
constexpr auto one = [] {};
constexpr auto another = [] {};
using Alike = lmf::list<decltype(one), decltype(another), decltype(one), void, const void>;
static_assert(fast::how_many_v<fast::either_t<Alike, Blobs<30, 2>>> ==
              fast::how_many_v<plain::either_t<Alike, Blobs<30, 2>>>);
