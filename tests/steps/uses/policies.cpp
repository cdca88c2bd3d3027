#include <type_traits>
template <class>
struct Hash;
template <class>
struct Equal;
template <class>
struct Alloc;
struct Locked;
template <int n>
struct Capacity {
  static constexpr int value = n;
};
template <class>
struct DefaultHash {};
template <class>
struct DefaultEqual;
template <class>
struct DefaultAlloc;
struct Mutex;
struct NoLock;
template <class...>
struct L;
template <int>
struct X {};
template <class, class, class, class, int, class>
struct Config;

#include "policies.hpp"

struct Transparent {
  using key_equal = X<9>;
};
static_assert(
    std::is_same_v<policies::config_t<int, L<>>, Config<int, DefaultHash<int>, DefaultEqual<int>,
                                                        DefaultAlloc<int>, 16, NoLock>>);
static_assert(std::is_same_v<policies::config_t<int, L<Locked, Capacity<4>, Hash<Transparent>>>,
                             Config<int, Transparent, X<9>, DefaultAlloc<int>, 4, Mutex>>);
static_assert(
    std::is_same_v<policies::config_t<int, L<Equal<X<1>>, Alloc<X<2>>, Hash<Transparent>>>,
                   Config<int, Transparent, X<1>, X<2>, 16, NoLock>>);
