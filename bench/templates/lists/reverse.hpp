#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class L> using work = mp_reverse<L>;
}  // namespace peer
