#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using size_of = mp_size_t<sizeof(T)>;
template <class A, class B> using is_smaller = mp_bool<(sizeof(A) < sizeof(B))>;
template <class L> using work = size_of<mp_min_element<L, is_smaller>>;
}  // namespace peer
