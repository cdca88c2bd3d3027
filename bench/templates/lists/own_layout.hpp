#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class At, class T> using place = mp_size_t<(At::value + 7) / 8 * 8 + sizeof(T)>;
template <class L> using work = mp_fold<L, mp_size_t<0>, place>;
}  // namespace peer
