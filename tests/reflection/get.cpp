// FLAG: -Wconversion
// FLAG: -Wsign-conversion
// FLAG: -Wcast-qual
// FLAG: -Wold-style-cast
#include <cstdio>
#include <tuple>

#include "only_imports.hpp"
#include "structs.hpp"

template <std::size_t place, class Object, class Expected>
constexpr bool gives = std::is_same_v<decltype(lmf::get<place>(std::declval<Object>())), Expected>;

static_assert(gives<1, Point&, double&>);
static_assert(gives<1, const Point&, const double&>);
static_assert(gives<1, Point, double&&>);
static_assert(gives<0, Qualified&, const int&>);
static_assert(gives<1, Qualified&, volatile long&>);
static_assert(gives<2, const Qualified&, char&>);
static_assert(gives<0, const References&, int&>);
static_assert(gives<0, References, int&>);
static_assert(gives<2, References&, Point&>);
static_assert(gives<1, const Arrays&, const int (&)[2][3]>);
static_assert(gives<2, Demanding&, Pinned&>);

constexpr Point origin{3, 4.5};
static_assert(lmf::get<0>(origin) == 3 && &lmf::get<1>(origin) == &origin.y);

// An lmf type among the arguments must not bring in `lmf::get`.
using std::get;
static_assert(get<0>(std::tuple<int, lmf::list<>>(7, {})) == 7);

struct Callback {
  int (&function)(const char*);
};

int main() {
  Widest widest{};
  lmf::get<63>(widest) = 5;
  Bits bits{1, 2, 'a'};
  ++lmf::get<2>(bits);
  struct Local {
    std::unique_ptr<int> pointer;
    int& reference;
  };
  Local local{std::make_unique<int>(6), widest.a0};
  lmf::get<1>(local) = 7;
  const std::unique_ptr<int> taken = lmf::get<0>(std::move(local));
  std::printf("%d %c %d %d\n", widest.h7, bits.whole, *taken, widest.a0);
  lmf::get<0>(Callback{std::puts})("called");

#if defined(BIT_FIELD)
  lmf::get<0>(std::as_const(bits));
#elif defined(RANGE)
  lmf::get<2>(origin);
#elif defined(NO_AGGREGATE)
  lmf::get<0>(taken);
#endif
}

// Prints: 5 b 6 7
// Prints: called
// FAILS: BIT_FIELD bit-field
// ERRORS: RANGE 1 index out of range
// ERRORS: NO_AGGREGATE 1 cannot be read
