// Cuts a pack into groups of 16 or fewer, which is how long packs are handled in little depth.
#ifndef LMF_RT1_GROUP
#define LMF_RT1_GROUP

#include "machine.hpp"
#include "values.hpp"

// Sixteen names that start with `T`, each as `before` and then the name.
#define LMF_RT1_SIXTEEN(before, T)                                                               \
  before T##0, before T##1, before T##2, before T##3, before T##4, before T##5, before T##6,     \
      before T##7, before T##8, before T##9, before T##A, before T##B, before T##C, before T##D, \
      before T##E, before T##F
#define LMF_RT1_LIST(T) list<LMF_RT1_SIXTEEN(, T)>
#define LMF_RT1_NAMES(T) LMF_RT1_SIXTEEN(, T)
#define LMF_RT1_PARAMETERS(T) LMF_RT1_SIXTEEN(class, T)
#define LMF_RT1_EACH(form, T)                                                                     \
  form(T##0), form(T##1), form(T##2), form(T##3), form(T##4), form(T##5), form(T##6), form(T##7), \
      form(T##8), form(T##9), form(T##A), form(T##B), form(T##C), form(T##D), form(T##E),         \
      form(T##F)

namespace lmf::rt1 {

template <class Groups, class... Rest> struct grouping_last;
template <class... Groups, class... Rest> struct grouping_last<list<Groups...>, Rest...> {
  using next = done<list<Groups..., list<Rest...>>>;
};
template <class... Groups, LMF_RT1_PARAMETERS(Part), class... Rest>
struct grouping_last<list<Groups...>, LMF_RT1_NAMES(Part), Rest...> {
  using next = grouping_last<list<Groups..., LMF_RT1_LIST(Part)>, Rest...>;
};

// Each step copies the rest of the pack, so it takes sixteen groups while it can.
template <class Groups, class... Rest> struct grouping {
  using next = grouping_last<Groups, Rest...>;
};
template <class... Groups, LMF_RT1_EACH(LMF_RT1_PARAMETERS, Part), class... Rest>
struct grouping<list<Groups...>, LMF_RT1_EACH(LMF_RT1_NAMES, Part), Rest...> {
  using next = grouping<list<Groups..., LMF_RT1_EACH(LMF_RT1_LIST, Part)>, Rest...>;
};

template <class... Elements> using grouped = typename run<grouping<list<>, Elements...>>::type;

}  // namespace lmf::rt1

#endif
