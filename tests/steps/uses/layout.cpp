#include <type_traits>
#include <utility>
template <int...>
struct Shape;
template <int...>
struct Stride;
template <class, class>
struct Layout;

#include "layout.hpp"

static_assert(std::is_same_v<layout::coalesce_t<Layout<Shape<2, 1, 6>, Stride<1, 6, 2>>>,
                             Layout<Shape<12>, Stride<1>>>);
static_assert(
    std::is_same_v<layout::coalesce_t<Layout<Shape<1>, Stride<5>>>, Layout<Shape<1>, Stride<0>>>);
static_assert(std::is_same_v<layout::compose_t<Layout<Shape<6, 2>, Stride<8, 2>>,
                                               Layout<Shape<4, 3>, Stride<3, 1>>>,
                             Layout<Shape<2, 2, 3>, Stride<24, 2, 8>>>);
static_assert(std::is_same_v<layout::complement_t<Layout<Shape<2, 2>, Stride<6, 1>>, 24>,
                             Layout<Shape<3, 2>, Stride<2, 12>>>);
static_assert(layout::cosize_v<Layout<Shape<4, 3>, Stride<3, 1>>> == 12);
