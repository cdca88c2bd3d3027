#include <type_traits>
#include <utility>

template <class...>
struct List;
using Members = List<char, double, short, char[3], int>;

#include "packing.hpp"

static_assert(std::is_same_v<packing::offsets_t<Members>,
                             std::integer_sequence<long long, 14, 0, 12, 15, 8>>);
static_assert(packing::size_v<Members> == 24);
static_assert(packing::size_v<List<>> == 0);
