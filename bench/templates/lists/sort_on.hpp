#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class A, class B> using is_smaller = mp_bool<(sizeof(A) < sizeof(B))>;
template <class L> using work = mp_sort<L, is_smaller>;
}  // namespace peer
