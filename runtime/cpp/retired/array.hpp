// A list of integers as data for the running program.
#ifndef LMF_RT1_ARRAY
#define LMF_RT1_ARRAY

#include <array>

#include "sequence.hpp"

namespace lmf::rt1 {

template <word... numbers>
constexpr std::array<word, sizeof...(numbers)> to_array(std::integer_sequence<word, numbers...>) {
  return {{numbers...}};
}

}  // namespace lmf::rt1

#endif
