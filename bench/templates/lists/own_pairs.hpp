#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class L> struct pair_at {
  template <class I> using fn = Pair<mp_at_c<L, 2 * I::value>, mp_at_c<L, 2 * I::value + 1>>;
};
template <class L>
using work = mp_transform_q<pair_at<L>, mp_assign<L, mp_iota_c<mp_size<L>::value / 2>>>;
}  // namespace peer
