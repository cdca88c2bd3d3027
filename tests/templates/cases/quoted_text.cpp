// `lmf::str`, and text and bits through Norri's interface.
// FLAG: -std=c++20
// ALSO: --abi norri-2023
#include "quoted_text.hpp"

#include "norri_support.hpp"

#ifndef LINT
ASSERT_SAME(lmf::str<"a\0\xff">, lmf::string<'a', '\0', '\xff'>);
ASSERT_SAME(lmf::str<"">, lmf::string<>);

#if LMF_NORRI_ABI == 2016
template <class Function, class Text>
using on = result<Function, wrap<Text>>;
#else
template <class Function, class Text>
using on = typename Function::type::template app<wrap<Text>>::type;
#endif
ASSERT_SAME(on<shout, lmf::str<"crc-64">>, lmf::str<"CRC-64">);
ASSERT_SAME(on<low_bits, lmf::str<"foobar">>, Int<2>);
#endif
