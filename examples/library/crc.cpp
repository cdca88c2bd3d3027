#include "crc.hpp"

#include <cstdio>
#include <string_view>

constexpr std::array table = crc::table_v<0xEDB88320>;

int main() {
  long long sum = 0xFFFFFFFF;
  for (const char byte : std::string_view("123456789")) sum = table[(sum ^ byte) & 0xFF] ^ sum >> 8;
  std::printf("%llx\n", sum ^ 0xFFFFFFFF);
}
// Prints: cbf43926
