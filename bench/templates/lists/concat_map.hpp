#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using with_const = mp_list<T, const T>;
template <class L> using work = mp_flatten<mp_transform<with_const, L>, mp_list<>>;
}  // namespace peer
