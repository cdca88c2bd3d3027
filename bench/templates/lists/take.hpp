#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <std::size_t n, class L> using work = mp_take_c<L, n>;
}  // namespace peer
