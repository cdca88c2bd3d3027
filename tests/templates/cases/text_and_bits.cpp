// ALSO: --set templates.constexpr=false --set templates.packs=false
// FLAG: -Wconversion
// FLAG: -Wsign-conversion
#include "norri_support.hpp"

using Bits = unsigned long long;
template <Bits bits>
using Word = std::integral_constant<Bits, bits>;

struct successor_of {
  struct type {
    template <class Given>
    struct apply : wrap<Word<Given::type::value + 1>> {};
  };
};

#include "text_and_bits.hpp"

template <Bits... all>
using Words = std::integer_sequence<Bits, all...>;
template <long long... all>
using Numbers = std::integer_sequence<long long, all...>;
constexpr Bits full = ~0ULL;
constexpr Bits top = 1ULL << 63;

// The published values of FNV-1a and of CRC-64/XZ.
constexpr Bits xz = 0xc96c5795d7870f42;
static_assert(bits::fnv_v<lmf::string<'f', 'o', 'o', 'b', 'a', 'r'>> == 0x85944171f73967e8);
static_assert(bits::fnv_v<const lmf::string<>> == 0xcbf29ce484222325);
static_assert(bits::crc_v<xz, lmf::string<'1', '2', '3', '4', '5', '6', '7', '8', '9'>> ==
              0x995dc9bbdf1939fa);
constexpr std::array<Bits, 256> table = bits::crc_table_v<xz>;
static_assert(table[1] == 0xb32e4cbe03a75f6f && table[128] == xz);

ASSERT_SAME(decltype(bits::add_v<1, 2>), const Bits);
static_assert(bits::add_v<full, 2> == 1 && bits::add_v<top - 1, 1> == top);
static_assert(bits::subtract_v<top, 1> == top - 1 && bits::times_v<top + 1, 2> == 2);
static_assert(bits::quotient_v<full, 2> == top - 1 && bits::quotient_v<top, full> == 0);
static_assert(bits::modulo_v<full, 10> == 5 && bits::modulo_v<top, full> == top);
static_assert(bits::below_v<1, full> && !bits::below_v<top, 1>);
static_assert(bits::left_v<full, 63> == top && bits::right_v<full, 60> == 15);
static_assert(bits::left_v<full, 64> == 0 && bits::right_v<full, -1> == 0);
static_assert(bits::ones_v<full> == 64 && bits::ones_v<top> == 2);
static_assert(bits::high_byte_plus_v<full, 1> == 256);
// Counts 1 to 63 give 2 to `top`, and no other gives a bit.
static_assert(bits::shifts_v<1, 66> == full - 1);

ASSERT_SAME(bits::codes_t<lmf::string<'a', '\xff', '\0'>>, Numbers<97, 255, 0>);
ASSERT_SAME(bits::spelt_t<Numbers<97, 255, 0>>, lmf::string<'a', '\xff', '\0'>);
ASSERT_SAME(bits::spelt_t<Numbers<>>, lmf::string<>);
ASSERT_SAME(bits::shout_t<lmf::string<'a', '{'>>, lmf::string<'A', '{', '2'>);
ASSERT_SAME(bits::guarded_t<1>, lmf::string<'f', 'i', 'n', 'e'>);

using MinusOne = std::integral_constant<long long, -1>;
ASSERT_SAME(bits::turned_t<bits::Tagged<MinusOne, std::false_type>>,
            lmf::tuple<bits::Tagged<MinusOne, Word<full>>, Words<full>>);
ASSERT_SAME(bits::turn_all_t<Words<full, 1>>, Words<0, full - 1>);
ASSERT_SAME(bits::turn_all_t<const std::integer_sequence<char, 0>>, Words<full>);

struct Halve {
  template <class Given>
  using fn = std::integral_constant<typename Given::value_type, Given::value / 2>;
};
static_assert(bits::through_v<Halve, 0> == top);
static_assert(bits::halved_v<0> == top - 1 && bits::read_v<Word<full>> == full);
static_assert(bits::after_v<top> == top + 1);

// FAILS: BY_ZERO text_and_bits.nri:10: division by zero
#ifdef BY_ZERO
static_assert(bits::quotient_v<1, 0> == 0);
#endif
// FAILS: NO_BYTE a byte is a number from 0 to 255
#ifdef NO_BYTE
using Refused = bits::spelt_t<Numbers<97, 256>>;
#endif
// FAILS: OVERFLOWS text_and_bits.nri:16: integer overflow
#ifdef OVERFLOWS
static_assert(bits::high_byte_plus_v<full, 9223372036854775807 - 254> != 0);
#endif
