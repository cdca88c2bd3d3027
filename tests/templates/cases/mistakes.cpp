// Each mistake gets its message, and nothing else.
#include <tuple>
#include <utility>

#include "mistakes.hpp"

// `decltype` of a constant is `const`, which is no mistake.
static_assert(mistakes::is_red_v<const mistakes::Red> && !mistakes::is_red_v<const mistakes::Blue>);
static_assert(mistakes::is_yes_v<const lmf::string<'y', 'e', 's'>>);
static_assert(std::is_same_v<mistakes::first_t<const std::tuple<int>>, int>);

// ERRORS: TWICE 2 mistakes.nri:8: expected a class
#ifdef TWICE
using One = mistakes::a_class_t<int>;
using Other = mistakes::a_class_t<float>;
#endif
// ERRORS: MAPPED 3 mistakes.nri:8: expected a class
#ifdef MAPPED
using One = mistakes::classes_t<std::tuple<int>>;
using Other = mistakes::classes_t<lmf::list<int>>;
const auto count = mistakes::how_many_v<std::tuple<int>>;
#endif
// ERRORS: ONE_ARGUMENT_DIFFERS 3 they differ
#ifdef ONE_ARGUMENT_DIFFERS
using One = mistakes::alike_t<int, char>;
using Other = mistakes::alike_t<long, char>;
using Third = mistakes::alike_t<long, int>;
#endif
// ERRORS: EMPTY 2 head: empty list
#ifdef EMPTY
using One = mistakes::first_t<std::tuple<>>;
using Other = mistakes::first_t<lmf::list<>>;
#endif
// ERRORS: NO_COLOUR 1 this is not a value of the type Colour
#ifdef NO_COLOUR
constexpr bool red = mistakes::is_red_v<int>;
#endif
// FAILS: NO_STRING must be an lmf::string
#ifdef NO_STRING
constexpr bool yes = mistakes::is_yes_v<const char*>;
#endif
