// Integers and Booleans as a module has them.
#ifndef LMF_RT1_CONSTANTS
#define LMF_RT1_CONSTANTS

#include <type_traits>

#include "values.hpp"

namespace lmf::rt1 {

template <word number> using integer = std::integral_constant<word, number>;
template <bool truth> using boolean = std::integral_constant<bool, truth>;

}  // namespace lmf::rt1

#endif
