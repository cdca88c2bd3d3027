#pragma once

namespace injection {
template <class...> struct path;

/// Adds each of `Services` to `Built`, after what it needs.
template <class Path, class Built, class... Services> struct all {
  using type = Built;
};
template <class Path, class Built, class Service, class Needs = typename Service::needs>
struct build;
template <class Path> struct cycle {
  static_assert(sizeof(Path*) == 0, "these services need each other");
};

template <bool is_built, bool is_open> struct step {
  template <class Path, class Built, class Service> using fn = Built;
};
template <> struct step<false, false> {
  template <class Path, class Built, class Service>
  using fn = typename build<Path, Built, Service>::type;
};
template <> struct step<false, true> {
  template <class Path, class Built, class Service> using fn = typename cycle<Path>::type;
};

template <class... P, template <class...> class L, class... B, class S, class... Rest>
struct all<path<P...>, L<B...>, S, Rest...> {
  using type =
      typename all<path<P...>,
                   typename step<(__is_same(S, B) || ...),
                                 (__is_same(S, P) || ...)>::template fn<path<P...>, L<B...>, S>,
                   Rest...>::type;
};

template <class Built, class Service> struct push;
template <template <class...> class L, class... B, class S> struct push<L<B...>, S> {
  using type = L<B..., S>;
};
template <class... P, class Built, class S, template <class...> class N, class... Needs>
struct build<path<P...>, Built, S, N<Needs...>> {
  using type = typename push<typename all<path<S, P...>, Built, Needs...>::type, S>::type;
};

template <class Services> struct order;
template <template <class...> class L, class... S>
struct order<L<S...>> : all<path<>, L<>, S...> {};
template <class Services> using order_t = typename order<Services>::type;
}  // namespace injection
