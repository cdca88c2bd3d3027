#include <boost/mp11/list.hpp>

namespace peer {
using namespace boost::mp11;
template <class L> using work = mp_empty<L>;
}  // namespace peer
