#pragma once

#include <boost/mp11/algorithm.hpp>

#include <type_traits>

namespace signatures {
using namespace boost::mp11;

template <class T> struct value {
  using type = set_value_t(T);
};
template <> struct value<void> {
  using type = set_value_t();
};

template <class F, class Other> struct through {
  using type = mp_list<Other>;
};
template <class F, class... Args> struct through<F, set_value_t(Args...)> {
  using type = mp_list<typename value<std::invoke_result_t<F, Args...>>::type, set_error_t(Error)>;
};

template <class F, class List> struct after;
template <class F, template <class...> class L, class... Signatures>
struct after<F, L<Signatures...>> {
  using type = mp_unique<mp_append<L<>, typename through<F, Signatures>::type...>>;
};
template <class F, class List> using after_t = typename after<F, List>::type;
}  // namespace signatures
