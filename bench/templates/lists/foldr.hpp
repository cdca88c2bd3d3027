#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T, class L> using work = mp_reverse_fold<L, T, Pair>;
}  // namespace peer
