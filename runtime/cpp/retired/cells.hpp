// Turns a pack, which can be expanded, into cells, which are cheap to take apart.
#ifndef LMF_RT1_CELLS
#define LMF_RT1_CELLS

#include "group.hpp"

namespace lmf::rt1 {

// `Tree` is a pack that has been grouped `height` times.
template <int height, class Tree, class Tail> struct prepend {
  using type = Tail;
};
template <int height, class First, class... Rest, class Tail>
struct prepend<height, list<First, Rest...>, Tail> {
  using rest = typename prepend<height, list<Rest...>, Tail>::type;
  using type = typename prepend<height - 1, First, rest>::type;
};
template <class First, class... Rest, class Tail> struct prepend<0, list<First, Rest...>, Tail> {
  using type = cons<First, typename prepend<0, list<Rest...>, Tail>::type>;
};
template <class T0, class T1, class T2, class T3, class T4, class T5, class T6, class T7, class T8,
          class T9, class T10, class T11, class T12, class T13, class T14, class T15, class Tail>
struct prepend<0, list<T0, T1, T2, T3, T4, T5, T6, T7, T8, T9, T10, T11, T12, T13, T14, T15>,
               Tail> {
  using type = cons<
      T0,
      cons<
          T1,
          cons<
              T2,
              cons<T3,
                   cons<T4,
                        cons<T5,
                             cons<T6,
                                  cons<T7,
                                       cons<T8,
                                            cons<T9,
                                                 cons<T10,
                                                      cons<T11,
                                                           cons<T12,
                                                                cons<T13,
                                                                     cons<T14,
                                                                          cons<T15,
                                                                               Tail>>>>>>>>>>>>>>>>;
};

template <class Tree, int height = 0> struct cells {
  using type = Tree;
};
template <bool is_short, int height, class... Parts>
struct cells_of : prepend<height, list<Parts...>, nil> {};
template <int height, class... Parts>
struct cells_of<false, height, Parts...> : cells<grouped<Parts...>, height + 1> {};
template <class... Parts, int height>
struct cells<list<Parts...>, height> : cells_of<(sizeof...(Parts) <= 16), height, Parts...> {};

}  // namespace lmf::rt1

#endif
