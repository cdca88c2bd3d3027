// A hash of a string, as a constexpr loop.
#pragma once

#include <utility>

namespace peer {

template <char... bytes>
constexpr long long hash(std::integer_sequence<char, bytes...>) {
  long long sum = 7;
  const char text[] = {bytes...};
  for (const char byte : text) sum = (sum * 31 + byte) % 1000000007;
  return sum;
}

}  // namespace peer
