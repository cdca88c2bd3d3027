#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class A, class B> using wider = mp_if_c<(sizeof(A) < sizeof(B)), B, A>;
template <class L, class M> using work = mp_transform<wider, L, M>;
}  // namespace peer
