#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using is_rare = mp_bool<sizeof(T) % 61 == 0>;
template <class L> using work = mp_take<L, mp_find_if<L, is_rare>>;
}  // namespace peer
