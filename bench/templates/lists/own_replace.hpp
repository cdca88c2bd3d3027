#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T, class L> using work = mp_replace<L, T, const T>;
}  // namespace peer
