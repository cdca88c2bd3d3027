#include <boost/mp11/list.hpp>

namespace peer {
using namespace boost::mp11;
template <class L, class M> using work = mp_append<L, M>;
}  // namespace peer
