// FLAG: -std=c++20
#include "fields.hpp"
#include "structs.hpp"

template <class Struct, class... Names>
constexpr bool has = std::is_same_v<fields::names_t<Struct>, lmf::list<Names...>>;
using lmf::str;

static_assert(has<Empty>);
static_assert(has<Point, str<"x">, str<"y">>);
static_assert(has<const Point, str<"x">, str<"y">>);
static_assert(has<Single, str<"only">>);
static_assert(has<Arrays, str<"name">, str<"grid">, str<"points">, str<"one">>);
static_assert(has<Nested, str<"first">, str<"nothing">, str<"arrays">, str<"colour">>);
static_assert(has<Owning, str<"pointer">, str<"counter">, str<"text">>);
static_assert(
    has<Demanding, str<"before">, str<"needy">, str<"pinned">, str<"chosen">, str<"greedy">>);
static_assert(has<Tagged, str<"id">, str<"code">>);

struct Cached {
  const int key;
  mutable int value;
};
static_assert(has<Cached, str<"key">, str<"value">>);
#ifdef __clang__
static_assert(has<Qualified, str<"fixed">, str<"shaky">, str<"loose">>);
#endif

struct Overlapping {
  [[no_unique_address]] Empty nothing;
  int something;
};
static_assert(has<Overlapping, str<"nothing">, str<"something">>);

namespace {
template <class Value, char mark>
struct Box {
  Value größe;
  Value x_1;
};  // NOLINT(readability-identifier-naming)
}  // namespace
static_assert(has<Box<Point, ']'>, str<"größe">, str<"x_1">>);

template <class... Names>
auto last(lmf::list<Names...>) -> decltype((void(), ..., Names()));
static_assert(std::is_same_v<decltype(last(fields::names_t<Widest>())), str<"h7">>);

inline void local_struct() {
  struct Local {
    int here;
    Needy there;
  };
  static_assert(has<Local, str<"here">, str<"there">>);
}

#if defined(REFERENCE)
using Refused = References;
#elif defined(BITS)
using Refused = Bits;
#elif defined(NO_AGGREGATE)
using Refused = Needy;
#else
using Refused = Empty;
#endif
using Names = fields::names_t<Refused>;

// ERRORS: REFERENCE 1 cannot name a reference
// ERRORS: BITS 1 a bit-field
// ERRORS: NO_AGGREGATE 1 not a complete aggregate struct
