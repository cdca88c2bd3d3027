#pragma once

#include <boost/pfr/core.hpp>

namespace fields {
template <class...>
struct List;
template <class Struct, std::size_t... place>
List<boost::pfr::tuple_element_t<place, Struct>...>* list_of(std::index_sequence<place...>);
template <class Struct>
using types_t = std::remove_pointer_t<decltype(list_of<Struct>(
    std::make_index_sequence<boost::pfr::tuple_size_v<Struct>>()))>;
}  // namespace fields
