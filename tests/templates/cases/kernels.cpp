#include <type_traits>

template <int, int>
struct Item;
template <class...>
struct Node;
template <class, class, class>
struct Row;
template <int>
struct N;
struct P;
struct T;
template <int, int>
struct Count;
template <class...>
struct Line;
template <class, int>
struct Run;

#include "kernels.hpp"

using lmf::list;
using lmf::string;
using namespace kernels;

// Without their tables of calls, these two would pass the compiler's limits.
using Kitten = string<'k', 'i', 't', 't', 'e', 'n', 'k', 'i', 't', 't', 'e', 'n'>;
using Sitting = string<'s', 'i', 't', 't', 'i', 'n', 'g', 's', 'i', 't', 't', 'i', 'n', 'g'>;
static_assert(distance_v<Kitten, Sitting> == 6);
template <class... Items>
using Thrice = list<Items..., Items..., Items...>;
static_assert(knapsack_v<15, Thrice<Item<1, 1>, Item<2, 3>, Item<3, 4>, Item<4, 7>, Item<1, 0>,
                                    Item<2, 1>, Item<5, 5>>> == 25);

static_assert(queens_v<5> == 10);
static_assert(
    std::is_same_v<topo_t<list<Node<int, char, long>, Node<char, long>>>, list<long, char, int>>);
using Rows = list<Row<int, P, char>, Row<char, T, long>, Row<long, P, int>>;
static_assert(std::is_same_v<fsm_t<Rows, int, list<P, P, T>>, long>);
static_assert(eval_v<list<N<2>, N<3>, P, N<-4>, T>> == -20);
static_assert(std::is_same_v<tally_t<list<int, char, float>>, list<Count<1, 1>, Count<4, 2>>>);
static_assert(std::is_same_v<first_fit_t<list<char[40], char[30], char[24], int>>,
                             list<Line<char[40], char[24]>, Line<char[30], int>>>);
static_assert(std::is_same_v<tokens_t<string<' ', 'a', 'b', ' ', ' ', 'c'>>,
                             list<string<'a', 'b'>, string<'c'>>>);
static_assert(
    std::is_same_v<rle_t<list<int, int, P, int>>, list<Run<int, 2>, Run<P, 1>, Run<int, 1>>>);

template <class Type>
struct Unusable {
  static_assert(sizeof(Type) == 0);
};
static_assert(before_large_v<list<int, int, Unusable<int>>> == 12);
