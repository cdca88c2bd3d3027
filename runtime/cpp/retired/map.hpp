// Applies a function to each element of a pack, by expanding it.
#ifndef LMF_RT1_MAP
#define LMF_RT1_MAP

#include "values.hpp"

namespace lmf::rt1 {

template <template <class...> class Direct, class Pack, class... Held> struct map_sealed;
template <template <class...> class Direct, class... Elements, class... Held>
struct map_sealed<Direct, list<Elements...>, Held...> {
  using type = list<typename Direct<Held..., Elements>::type...>;
};

template <int fuel, template <int, class...> class Direct, class Pack, class... Held>
struct map_open;
template <int fuel, template <int, class...> class Direct, class... Elements, class... Held>
struct map_open<fuel, Direct, list<Elements...>, Held...> {
  using type = list<typename Direct<fuel, Held..., Elements>::type...>;
};

}  // namespace lmf::rt1

#endif
