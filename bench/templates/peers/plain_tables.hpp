// Tables of numbers, as constexpr loops.
#pragma once

#include <array>

namespace peer {

// `^` by arithmetic, as a program in `.nri` must compute it.
constexpr long long bit_xor(long long a, long long b) {
  long long low = 0;
  long long place = 1;
  for (; a != 0; a /= 2, b /= 2, place *= 2) low += (a + b) % 2 * place;
  return low + b * place;
}

constexpr std::array<long long, 256> crc_table(long long polynomial) {
  std::array<long long, 256> table{};
  for (int byte = 0; byte < 256; ++byte) {
    long long bits = byte;
    for (int n = 0; n < 8; ++n) bits = bits % 2 == 1 ? polynomial ^ bits / 2 : bits / 2;
    table[byte] = bits;
  }
  return table;
}

constexpr std::array<long long, 256> crc_table_by_arithmetic(long long polynomial) {
  std::array<long long, 256> table{};
  for (int byte = 0; byte < 256; ++byte) {
    long long bits = byte;
    for (int n = 0; n < 8; ++n) bits = bits % 2 == 1 ? bit_xor(polynomial, bits / 2) : bits / 2;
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
