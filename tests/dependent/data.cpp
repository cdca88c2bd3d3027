// The data of `.nri` crosses into C++ as it does from any other type system.
#include "data.hpp"  // -p dependent-templates --namespace checked

#include <tuple>
#include <type_traits>

using Leaf = checked::Node<char, lmf::list<>>;
static_assert(checked::size_v<checked::Node<int, lmf::list<Leaf, Leaf>>> == 3);
static_assert(std::is_same_v<checked::parity_t<7>, lmf::string<'o', 'd', 'd'>>);
static_assert(checked::second_t<checked::from_t<5>>::value == 6);

template <class Tuple>
struct First;
template <class Head, class... Rest>
struct First<lmf::tuple<Head, Rest...>> : Head {};
static_assert(First<checked::main_t>::value == 4);
