#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class At, class T> using past = mp_size_t<At::value + sizeof(T)>;
template <class L> using work = mp_partial_sum<L, mp_size_t<0>, past>;
}  // namespace peer
