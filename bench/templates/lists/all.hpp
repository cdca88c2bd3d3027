#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using is_small = mp_bool<(sizeof(T) < 5000)>;
template <class L> using work = mp_all_of<L, is_small>;
}  // namespace peer
