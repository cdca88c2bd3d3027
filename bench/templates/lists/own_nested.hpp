#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using size_of = mp_size_t<sizeof(T)>;
template <class Lists>
using work = mp_apply<mp_plus, mp_transform<size_of, mp_apply<mp_append, Lists>>>;
}  // namespace peer
