// lmf checks the sizes of the matrices, and the C++ compiler computes with them.
#include "matrices.hpp"  // -p dependent-templates --namespace matrices

#include <type_traits>

template <long long first, class Rest>
using Cons = matrices::Cons<std::integral_constant<long long, first>, Rest>;

// No length is stored.
static_assert(std::is_same_v<matrices::squares_t<2>, Cons<4, Cons<1, matrices::Nil>>>);
static_assert(matrices::dot_v<2, Cons<10, Cons<1, matrices::Nil>>, matrices::squares_t<2>> == 41);
static_assert(matrices::pavings_v<20> == 10946);
static_assert(matrices::main_v == 89);
