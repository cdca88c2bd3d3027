#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <class T> using is_rare = mp_bool<sizeof(T) % 61 == 0>;
template <class T, class L, class I>
using at_or = mp_eval_if_c<I::value == mp_size<L>::value, T, mp_at, L, I>;
template <class T, class L> using work = at_or<T, L, mp_find_if<L, is_rare>>;
}  // namespace peer
