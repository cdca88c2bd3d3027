#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using is_rare = mp_bool<sizeof(T) % 61 == 0>;
template <class L> using work = mp_any_of<L, is_rare>;
}  // namespace peer
