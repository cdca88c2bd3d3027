// Tables of numbers, as constexpr loops.
#pragma once

#include <array>

namespace peer {

constexpr std::array<long long, 256> crc_table(long long polynomial) {
  std::array<long long, 256> table{};
  for (int byte = 0; byte < 256; ++byte) {
    long long bits = byte;
    for (int n = 0; n < 8; ++n) bits = bits % 2 == 1 ? polynomial ^ bits / 2 : bits / 2;
    table[byte] = bits;
  }
  return table;
}

template <int size>
constexpr std::array<long long, size> collatz_table() {
  std::array<long long, size> table{};
  for (int index = 0; index < size; ++index) {
    long long taken = 0;
    for (long long k = index + 1; k != 1; ++taken) k = k % 2 == 0 ? k / 2 : 3 * k + 1;
    table[index] = taken;
  }
  return table;
}

template <class Table>
constexpr bool same(const Table& one, const Table& other) {
  for (std::size_t index = 0; index < one.size(); ++index) {
    if (one[index] != other[index]) return false;
  }
  return true;
}

}  // namespace peer
