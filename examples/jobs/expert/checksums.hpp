#pragma once

#include <array>

namespace lmf {
template <char...> struct string;
}

namespace checksums {
using word = unsigned long long;

template <char... text> constexpr word fnv(lmf::string<text...>*) {
  word hash = 0xCBF29CE484222325;
  ((hash = (hash ^ static_cast<unsigned char>(text)) * 0x100000001B3), ...);
  return hash;
}
template <class Text> constexpr word fnv_v = fnv(static_cast<Text*>(nullptr));

constexpr std::array<word, 256> crc_table(word polynomial) {
  std::array<word, 256> table{};
  for (unsigned n = 0; n < 256; ++n) {
    word w = n;
    for (int bit = 0; bit < 8; ++bit) w = (w >> 1) ^ ((w & 1) * polynomial);
    table[n] = w;
  }
  return table;
}
template <word polynomial> constexpr std::array<word, 256> crc_table_v = crc_table(polynomial);
}  // namespace checksums
