#include <vector>

#include "fields.hpp"
#include "structs.hpp"

template <class Struct, class... Fields>
constexpr bool has = std::is_same_v<fields::types_t<Struct>, lmf::list<Fields...>>;

static_assert(has<Empty>);
static_assert(has<Point, int, double>);
static_assert(has<const Point, int, double>);
static_assert(has<Single, Point>);
static_assert(has<Qualified, const int, volatile long, char>);
static_assert(has<References, int&, const Point&, Point&&, int>);
static_assert(has<Arrays, char[4096], int[2][3], Point[2], int[1]>);
static_assert(has<Nested, Point, Empty, Arrays, Colour>);
static_assert(has<Owning, std::unique_ptr<int>, std::atomic<int>, std::string>);
static_assert(has<Wrappers, std::optional<int>, std::any, std::array<int, 2>>);
static_assert(has<Demanding, int, Needy, Pinned, Explicit, Greedy>);
static_assert(has<Mixed, int[3], Needy[2][2], std::string, std::optional<int>, Empty,
                  std::unique_ptr<int>, Needy>);
static_assert(has<Defaulted, int, Needy, int[2]>);
static_assert(has<Bits, unsigned, long, char>);
static_assert(has<Tagged, int, char[2]>);
static_assert(has<TaggedNeedy, Needy>);

struct Opaque;
struct Node {
  const Node& parent;
  Opaque& payload;
  std::vector<Node> children;
};
static_assert(has<Node, const Node&, Opaque&, std::vector<Node>>);
struct Handle : Empty {
  const Opaque& target;
};
static_assert(has<Handle, const Opaque&>);
struct Marked : Empty {
  const Empty& mark;
};
static_assert(has<Marked, const Empty&>);

template <class... Fields>
constexpr auto count(lmf::list<Fields...>) {
  return sizeof...(Fields);
}
static_assert(count(fields::types_t<Widest>()) == 64);

inline void local_structs() {
  struct Inner {
    int number;
  };
  struct Local {
    Inner inner;
    std::optional<Inner> maybe;
    Inner& reference;
  };
  static_assert(has<Inner, int>);
  static_assert(has<Local, Inner, std::optional<Inner>, Inner&>);
}

#if defined(NO_CLASS)
using Refused = int;
#elif defined(NO_AGGREGATE)
using Refused = Needy;
#elif defined(UNION)
using Refused = Either;
#elif defined(INCOMPLETE)
struct Refused;
#elif defined(TUPLE)
using Refused = std::array<int, 1>;
#elif defined(DERIVED)
using Refused = Derived;
#elif defined(NEEDY_BASE)
struct Refused : Empty, Needy, Point {};
#elif defined(GREEDY_BASE)
struct Holder {
  std::any held;
};
struct Refused : Holder {};
#elif defined(RENAMED)
using Refused = Renamed;
#else
using Refused = Empty;
#endif
using Fields = fields::types_t<Refused>;

#ifdef NAMES
using Names = fields::names_t<Point>;
#endif

// ERRORS: NO_CLASS 1 not a complete aggregate struct
// ERRORS: NO_AGGREGATE 1 not a complete aggregate struct
// ERRORS: UNION 1 not a complete aggregate struct
// ERRORS: INCOMPLETE 1 not a complete aggregate struct
// ERRORS: TUPLE 1 hidden by its std::tuple_size
// ERRORS: DERIVED 1 a base class that is not empty
// ERRORS: NEEDY_BASE 1 a base class that is not empty
// ERRORS: GREEDY_BASE 1 a base class that is not empty
// ERRORS: RENAMED 1 a base class that is not empty
// ERRORS: NAMES 1 needs C++20
