#pragma once

#include <boost/mp11/algorithm.hpp>

#include <type_traits>

namespace visitor {
using namespace boost::mp11;

template <class F, class Variants> struct result;
template <class F, template <class...> class L, class... Variants>
struct result<F, L<Variants...>> {
  using all = mp_product<std::invoke_result_t, mp_list<F>, Variants...>;
  using type = mp_apply<std::common_type_t, mp_unique<all>>;
};
template <class F, class Variants> using result_t = typename result<F, Variants>::type;
}  // namespace visitor
