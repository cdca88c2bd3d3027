// Templates would need more steps than this for the long lists, so those show that the kernels run.
#ifndef OPEN
#define LMF_MAX_STEPS 20
#endif

#include "cursors.hpp"

#include "norri_support.hpp"

template <long long... all>
using Numbers = std::integer_sequence<long long, all...>;
using Long = std::make_integer_sequence<long long, 600>;

constexpr long long alternate_up_to(long long count) {
  long long total = 0;
  for (long long turn = 0; turn < 2 * count; ++turn) total = (total * 3 + turn / 2) % 1009;
  return total;
}
static_assert(cursors::alternate_v<Numbers<>, 5, Numbers<1>> == 5);
static_assert(cursors::alternate_v<Numbers<1, 2, 3>, 1, Numbers<7>> == ((3 + 1) * 3 + 7) * 3 + 2);
static_assert(cursors::alternate_v<Long, 0, Long> == alternate_up_to(600));
static_assert(cursors::both_ways_v<Long> == alternate_up_to(600));

static_assert(cursors::products_v<Numbers<>> == 0 && cursors::products_v<Numbers<2, 3, 4>> == 2);
static_assert(cursors::products_v<Long> == 4 * (299 * 300 * 599 / 6) + 299 * 300);

ASSERT_SAME(cursors::skip_t<Numbers<1, 4>, Numbers<2, 3, 5, 6>>, Numbers<5, 6>);
ASSERT_SAME(cursors::skip_t<Long, Numbers<7, 900, 1>>, Numbers<900, 1>);

template <long long... place>
lmf::string<(place % 3 == 0 ? '\xE9' : 'a')...> accents(Numbers<place...>);
using Text = lmf::string<'\xFF', '"', '\xFF', '"', 'a', '\x80'>;
static_assert(cursors::high_bytes_v<10, lmf::string<>> == 10);
static_assert(cursors::high_bytes_v<10, Text> == 12 && cursors::high_bytes_v<0, const Text> == 2);
static_assert(cursors::high_bytes_v<1, decltype(accents(Long()))> == 201);

// FAILS: OPEN a quotation is open
#ifdef OPEN
static_assert(cursors::high_bytes_v<0, lmf::string<'"', 'a'>> == 0);
#endif
// FAILS: DERIVED must be an lmf::string
#ifdef DERIVED
struct Derived : Text {};
static_assert(cursors::high_bytes_v<0, Derived> == 2);
#endif
// FAILS: REFERENCE must be an lmf::string
#ifdef REFERENCE
static_assert(cursors::high_bytes_v<0, Text&> == 2);
#endif
