#include <type_traits>
#include <utility>
template <char>
struct Ch;
template <char, char>
struct Range;
struct Any;
template <class...>
struct Seq;
template <class...>
struct Alt;
template <class...>
struct Set;
template <class>
struct Star;
template <class>
struct Plus;
template <class>
struct Opt;
template <class>
struct Group;

#include "regex.hpp"

static_assert(std::is_same_v<regexes::regex_t<lmf::str<"a">>, Ch<'a'>>);
static_assert(std::is_same_v<regexes::regex_t<lmf::str<"ab*|.?">>,
                             Alt<Seq<Ch<'a'>, Star<Ch<'b'>>>, Opt<Any>>>);
static_assert(
    std::is_same_v<regexes::regex_t<lmf::str<"([a-z_]|\\d)+\\.">>,
                   Seq<Plus<Group<Alt<Set<Range<'a', 'z'>, Ch<'_'>>, Range<'0', '9'>>>>, Ch<'.'>>>);
static_assert(std::is_same_v<regexes::regex_t<lmf::str<"">>, Seq<>>);
