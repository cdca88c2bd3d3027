#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using is_even = mp_bool<sizeof(T) % 2 == 0>;
template <class L> using work = mp_transform_if<is_even, std::add_pointer_t, L>;
}  // namespace peer
