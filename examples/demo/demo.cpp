#include "demo.hpp"

#include <cstdio>
#include <tuple>

using Loose = std::tuple<char, double, char, int, char>;
using Packed = demo::packed_t<Loose>;
static_assert(std::is_same_v<Packed, std::tuple<double, int, char, char, char>>);

int main() {
  std::printf("packing shrinks a tuple from %zu to %zu bytes\n", sizeof(Loose), sizeof(Packed));
  std::printf("the longest Collatz sequence below 100 has %lld steps\n", demo::collatz_v<100>);
}
// Prints: packing shrinks a tuple from 32 to 16 bytes
// Prints: the longest Collatz sequence below 100 has 118 steps
