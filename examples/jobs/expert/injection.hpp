#pragma once

#include <boost/mp11/algorithm.hpp>

namespace injection {
using namespace boost::mp11;

template <class Path> struct visit;

template <class Path, class Built, class Service,
          bool is_built = mp_contains<Built, Service>::value,
          bool is_open = mp_contains<Path, Service>::value>
struct build {
  using type = Built;
};
template <class Path, class Built, class Service> struct build<Path, Built, Service, false, true> {
  static_assert(mp_empty<Path>::value, "these services need each other");
  using type = Built;
};
template <class Path, class Built, class Service> struct build<Path, Built, Service, false, false> {
  using type =
      mp_push_back<mp_fold_q<typename Service::needs, Built, visit<mp_push_front<Path, Service>>>,
                   Service>;
};

template <class Path> struct visit {
  template <class Built, class Service> using fn = typename build<Path, Built, Service>::type;
};
template <class Services> using order_t = mp_fold_q<Services, mp_clear<Services>, visit<mp_list<>>>;
}  // namespace injection
