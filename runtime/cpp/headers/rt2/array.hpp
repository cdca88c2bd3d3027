// A list of integers as data for the running program.
#ifndef LMF_RT2_ARRAY
#define LMF_RT2_ARRAY

#include <array>

#include "sequence.hpp"

namespace lmf::rt2 {

template <class Integer, Integer... constants>
constexpr std::array<Integer, sizeof...(constants)> to_array(
    std::integer_sequence<Integer, constants...>) {
  return {{constants...}};
}

}  // namespace lmf::rt2

#endif
