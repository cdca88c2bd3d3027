// A byte above 127 is the same byte in a `char`, and keeps its code in any other parameter.
#include <type_traits>

template <char...>
struct Chars;
template <char, int>
struct Counted;
template <auto>
struct Any;

#include "high_bytes.hpp"

using Text = lmf::string<'\xc3', 'a'>;
static_assert(std::is_same_v<bytes::whole_t<Text>, Chars<'\xc3', 'a'>>);
static_assert(std::is_same_v<bytes::whole_t<lmf::string<>>, Chars<>>);
static_assert(
    std::is_same_v<bytes::each_t<Text>, lmf::list<Counted<'\xc3', 195>, Counted<'a', 97>>>);
static_assert(std::is_same_v<bytes::any_kind_t<Text>, Any<195LL>>);
