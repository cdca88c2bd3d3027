#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class A, class B> using wider = mp_if_c<(sizeof(A) < sizeof(B)), B, A>;
template <class L> using work = mp_fold<mp_rest<L>, mp_front<L>, wider>;
}  // namespace peer
