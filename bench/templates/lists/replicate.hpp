#include <boost/mp11/algorithm.hpp>

namespace peer {
using namespace boost::mp11;
template <std::size_t n, class T> using work = mp_repeat_c<mp_list<T>, n>;
}  // namespace peer
