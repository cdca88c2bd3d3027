// Integers and Booleans as a module has them.
#ifndef LMF_RT2_CONSTANTS
#define LMF_RT2_CONSTANTS

#include <type_traits>

#include "base.hpp"

namespace lmf::rt2 {

template <word constant> using integer = std::integral_constant<word, constant>;
template <bool constant> using boolean = std::integral_constant<bool, constant>;

}  // namespace lmf::rt2

#endif
