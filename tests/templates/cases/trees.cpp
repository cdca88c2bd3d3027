// ALSO: --strategy strict
// ALSO: --set templates.nesting=2 --set templates.constexpr=false
#include "trees.hpp"

using namespace trees;
template <class A, class B>
constexpr bool same = std::is_same_v<A, B>;
template <long long label, class... Children>
using Tree = Node<std::integral_constant<long long, label>, lmf::list<Children...>>;

using Small = Tree<1, Tree<2, Tree<3>, Tree<4>>, Tree<5>>;
static_assert(size_v<Small> == 5);
static_assert(same<mirrored_t<Small>, Tree<1, Tree<5>, Tree<2, Tree<4>, Tree<3>>>>);
static_assert(same<leaves_t<Small>, std::integer_sequence<long long, 3, 4, 5>>);
#ifndef LINT
static_assert(depth_of_v<300> == 601 + 301);
#endif

static_assert(same<kind_t<'l'>, long> && same<kind_t<'i' + 260>, int>);
static_assert(same<kinds_t<lmf::string<>>, lmf::list<>>);
static_assert(
    same<kinds_t<const lmf::string<'i', '2', 'p', 'l'>>, lmf::list<int, char*, char*, long>>);
template <std::size_t... place>
constexpr bool are_many(std::index_sequence<place...> /*unused*/) {
  return same<kinds_t<lmf::string<"il"[place % 2]...>>,
              lmf::list<std::conditional_t<place % 2 == 0, int, long>...>>;
}
static_assert(are_many(std::make_index_sequence<31>()) && are_many(std::make_index_sequence<70>()));

static_assert(steps_v<std::index_sequence<1, 2, 3, 4, 5, 0>> == 1);
static_assert(steps_v<std::index_sequence<1, 2, 3>> == -100);

// FAILS: NO_KIND no kind
#ifdef NO_KIND
using Refused = kinds_t<lmf::string<'i', '!'>>;
#endif
