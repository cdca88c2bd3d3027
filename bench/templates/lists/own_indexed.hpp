#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T, class I> using tag = Tagged<I::value, T>;
template <class L> using work = mp_transform<tag, L, mp_iota<mp_size<L>>>;
}  // namespace peer
