// ALSO: -p hm-reference
#include <type_traits>

template <int>
struct Int;

struct successor {
  using type = successor;
  template <class N>
  struct app {
    using type = Int<N::type::value + 1>;
  };
};

#include "norri_2023.hpp"  // --abi norri-2023

static_assert(std::is_same_v<seven::type::type, Int<7>>);
static_assert(std::is_same_v<plus::type::app<Int<1>>::type::app<seven>::type, Int<9>>);
static_assert(std::is_same_v<apply<apply<apply<compose, neg>, successor>, seven>, Int<-8>>);
static_assert(
    std::is_same_v<apply<swap, __data<0, Int<1>, Bool<true>>>, __data<0, Bool<true>, Int<1>>>);
static_assert(apply<swap, Empty>::tag == 1);
static_assert(!apply<is_last, seven>::value && apply<is_last, Int<8>>::value);

// FAILS: MIXED an earlier one has the other
#ifdef MIXED
#include "other.hpp"
#endif
