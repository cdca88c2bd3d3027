#include <type_traits>
#include <utility>

template <class...>
struct List;
template <class Reads, class Writes>
struct System;
using Systems = List<System<List<int>, List<char>>, System<List<int>, List<long>>,
                     System<List<char>, List<>>, System<List<long>, List<char>>>;

#include "schedule.hpp"

static_assert(
    std::is_same_v<schedule::stages_t<Systems>, std::integer_sequence<long long, 0, 0, 1, 2>>);
