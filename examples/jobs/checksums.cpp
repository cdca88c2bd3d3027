#ifdef EXPERT
#include "expert/checksums.hpp"
#else
#include "checksums.hpp"
#endif

static_assert(checksums::fnv_v<lmf::string<>> == 0xCBF29CE484222325);
static_assert(checksums::fnv_v<lmf::string<'a'>> == 0xAF63DC4C8601EC8C);
static_assert(checksums::fnv_v<lmf::string<'f', 'o', 'o', 'b', 'a', 'r'>> == 0x85944171F73967E8);

// CRC-64/XZ, and the value that its specification gives for these digits.
constexpr unsigned long long crc(const char* text) {
  unsigned long long sum = ~0ULL;
  for (; *text != 0; ++text)
    sum = checksums::crc_table_v<0xC96C5795D7870F42>[(sum ^ *text) & 0xFF] ^ sum >> 8;
  return ~sum;
}
static_assert(crc("123456789") == 0x995DC9BBDF1939FA);
