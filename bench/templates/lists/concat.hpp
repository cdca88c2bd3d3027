#include <boost/mp11/list.hpp>

namespace peer {
using namespace boost::mp11;
template <class Lists> using work = mp_apply<mp_append, Lists>;
}  // namespace peer
