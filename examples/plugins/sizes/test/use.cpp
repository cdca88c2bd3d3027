#include "sizes.hpp"

static_assert(sizes::bytes_v<lmf::list<char, char[7], char[25]>> == 33);
static_assert(sizes::offset_bits_v<lmf::list<char, char[7], char[25]>> == 6);
static_assert(sizes::offset_bits_v<lmf::list<char[32]>> == 5);
static_assert(sizes::bytes_v<lmf::list<>> == 0);
