#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class L> using work = mp_transform<std::add_pointer_t, L>;
}  // namespace peer
