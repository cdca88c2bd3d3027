#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class A, class B> using is_smaller = mp_bool<(sizeof(A) < sizeof(B))>;
template <class L, class M> using work = mp_count<mp_transform<is_smaller, L, M>, mp_true>;
}  // namespace peer
