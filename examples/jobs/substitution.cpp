#include <type_traits>

#ifdef EXPERT
#include "expert/substitution.hpp"
#else
#include "substitution.hpp"
#endif

template <class...>
struct List;
template <class T, class Expected>
constexpr bool gives = std::is_same_v<substitution::replace_t<int, char, T>, Expected>;

static_assert(gives<int, char> && gives<long, long>);
static_assert(gives<const int* const*, const char* const*> && gives<int&, char&>);
static_assert(gives<int[2][3], char[2][3]> && gives<const int[2], const char[2]>);
static_assert(gives<int (*)(long, const int&), char (*)(long, const char&)>);
static_assert(
    gives<List<List<>, List<int*, long>, int()>, List<List<>, List<char*, long>, char()>>);
