#include <type_traits>
#include <utility>

template <class...>
struct List;
template <int...>
struct Shape;

#include "einsum.hpp"

static_assert(
    std::is_same_v<einsum::shape_t<lmf::str<"bij,bjk->kib">, List<Shape<7, 2, 3>, Shape<7, 3, 5>>>,
                   Shape<5, 2, 7>>);
