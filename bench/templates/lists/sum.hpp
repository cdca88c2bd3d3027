#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using size_of = mp_size_t<sizeof(T)>;
template <class L> using work = mp_apply<mp_plus, mp_transform<size_of, L>>;
}  // namespace peer
