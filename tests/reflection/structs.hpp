// Structs with each kind of member.
#pragma once

#include <any>
#include <array>
#include <atomic>
#include <memory>
#include <optional>
#include <string>

struct Empty {};
struct Point {
  int x;
  double y;
};
struct Needy {
  explicit Needy(int) {}
};
struct Pinned {
  explicit Pinned(int) {}
  Pinned(Pinned&&) = delete;
};
struct Explicit {
  explicit Explicit() = default;
};
struct Greedy {
  template <class Any>
  Greedy(Any&&) {}  // NOLINT(bugprone-forwarding-reference-overload)
};
enum class Colour : char { Red };

struct Qualified {
  const int fixed;
  volatile long shaky;
  mutable char loose;
};
struct References {
  int& left;
  const Point& constant;
  Point&& right;
  int last;
};
struct Arrays {
  char name[4096];
  int grid[2][3];
  Point points[2];
  int one[1];
};
struct Nested {
  Point first;
  Empty nothing;
  Arrays arrays;
  Colour colour;
};
struct Owning {
  std::unique_ptr<int> pointer;
  std::atomic<int> counter;
  std::string text;
};
struct Wrappers {
  std::optional<int> maybe;
  std::any any;
  std::array<int, 2> pair;
};
struct Demanding {
  int before;
  Needy needy;
  Pinned pinned;
  Explicit chosen;
  Greedy greedy;
};
struct Mixed {
  int numbers[3];
  Needy needies[2][2];
  std::string text;
  std::optional<int> maybe;
  Empty nothing;
  std::unique_ptr<int> pointer;
  Needy last;
};
struct Defaulted {
  int first = 1;
  Needy needy{2};
  int last[2];
};
struct Bits {
  unsigned low : 3;
  int : 2;
  long high : 40;
  char whole;
};
struct Tagged : Empty {
  int id;
  char code[2];
};
struct TaggedNeedy : Empty {
  Needy needy;
};
struct Single {
  Point only;
};

#define EIGHT(row) row##0, row##1, row##2, row##3, row##4, row##5, row##6, row##7
#define SIXTY_FOUR EIGHT(a), EIGHT(b), EIGHT(c), EIGHT(d), EIGHT(e), EIGHT(f), EIGHT(g), EIGHT(h)
struct Widest {
  int SIXTY_FOUR;
};
struct TooWide {
  int SIXTY_FOUR, more;
};

struct Derived : Point {
  int z;
};
struct Renamed : Point {};
union Either {
  int number;
  char letter;
};
struct Vast {
  char bytes[300];
  Needy needy;
};
