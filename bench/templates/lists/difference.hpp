#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class M> struct among {
  template <class T> using fn = mp_contains<M, T>;
};
template <class L, class M> using work = mp_remove_if_q<L, among<M>>;
}  // namespace peer
