#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class L> using work = mp_product<Both, mp_take_c<L, 2>, L>;
}  // namespace peer
