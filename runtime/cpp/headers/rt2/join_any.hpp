// `joiner` for lists in any templates, which costs g++ more.
#ifndef LMF_RT2_JOIN_ANY
#define LMF_RT2_JOIN_ANY

#include "arguments.hpp"
#include "join.hpp"

namespace lmf::rt2 {

template <template <class...> class Out, class A = list<>, class B = list<>, class C = list<>,
          class D = list<>, class E = list<>, class F = list<>, class G = list<>, class H = list<>>
struct join8_any : join8_any<Out, list_from<A>, list_from<B>, list_from<C>, list_from<D>,
                             list_from<E>, list_from<F>, list_from<G>, list_from<H>> {};
template <template <class...> class Out, template <class...> class L0, class... T0,
          template <class...> class L1, class... T1, template <class...> class L2, class... T2,
          template <class...> class L3, class... T3, template <class...> class L4, class... T4,
          template <class...> class L5, class... T5, template <class...> class L6, class... T6,
          template <class...> class L7, class... T7>
struct join8_any<Out, L0<T0...>, L1<T1...>, L2<T2...>, L3<T3...>, L4<T4...>, L5<T5...>, L6<T6...>,
                 L7<T7...>> {
  using type = Out<T0..., T1..., T2..., T3..., T4..., T5..., T6..., T7...>;
};

struct eight_lists {
  template <template <class...> class Out, class... Lists>
  using of = typename join8_any<Out, Lists...>::type;
};
template <word count> using any_joiner = joiner<count, eight_lists>;

}  // namespace lmf::rt2

#endif
