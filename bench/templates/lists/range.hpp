#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <std::size_t n> using work = mp_iota_c<n>;
}  // namespace peer
