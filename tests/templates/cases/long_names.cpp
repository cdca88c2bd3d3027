// Names of 1.7 KB that differ in a few characters, which a sample of each name does not tell apart.
#include <utility>

#include "long_names.hpp"

template <class...>
struct a_template_with_one_of_those_long_names_that_expression_templates_and_parsers_have;
template <class... Parts>
using Long =
    a_template_with_one_of_those_long_names_that_expression_templates_and_parsers_have<Parts...>;
using Padding = Long<Long<Long<>, Long<>>, Long<Long<>, Long<>>, Long<Long<>, Long<>>>;

template <int>
struct Id;
template <int... i>
lmf::list<Long<Padding, Id<1000 + i % (sizeof...(i) - 5)>, Id<100>, Padding>...> named(
    std::integer_sequence<int, i...>);

#ifndef LINT
// The limit at stake is clang's, and one version of it is enough.
#if defined(__clang__) && __clang_major__ >= 19
constexpr int count = 3000;
#else
constexpr int count = 400;
#endif
static_assert(long_names::how_many_v<decltype(named(std::make_integer_sequence<int, count>()))> ==
              count - 5);
#endif
