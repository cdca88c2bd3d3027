#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class L, class M> using work = mp_unique<mp_append<L, M>>;
}  // namespace peer
