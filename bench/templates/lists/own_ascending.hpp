#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class A, class B> using ascends = mp_bool<sizeof(A) <= sizeof(B) + 50>;
template <class L> using work = mp_apply<mp_all, mp_pairwise_fold<L, ascends>>;
}  // namespace peer
