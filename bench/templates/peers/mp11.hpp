// The list benchmarks, as a user of Boost.Mp11 writes them.
#pragma once

#include <boost/mp11.hpp>

namespace peer {

using namespace boost::mp11;

template <class T>
using has_even_size = mp_bool<sizeof(T) % 2 == 0>;
template <class A, class B>
using is_smaller = mp_bool<(sizeof(A) < sizeof(B))>;

template <class List>
using map = mp_transform<std::add_pointer_t, List>;
template <class List>
using filter = mp_copy_if<List, has_even_size>;
template <class List>
using reverse = mp_fold<List, mp_clear<List>, mp_push_front>;
template <class List>
using sort = mp_sort<List, is_smaller>;
template <class List>
using unique = mp_unique<List>;

}  // namespace peer
