#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <int index, int size> using or_minus_one = mp_int<index == size ? -1 : index>;
template <class T, class L> using work = or_minus_one<mp_find<L, T>::value, mp_size<L>::value>;
}  // namespace peer
