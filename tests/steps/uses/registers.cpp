#include <type_traits>
using u64 = unsigned long long;
template <class Name, int Lsb, int Width, u64 Reset>
struct Field;
template <int Size, class... Fields>
struct Reg;
template <class Name, u64 Value>
struct Put;
template <u64 Mask, u64 Value>
struct Write;
template <class...>
struct L;
template <int>
struct N;

#include "registers.hpp"

struct Enable;
struct Mode;
struct Divider;
using Ctrl = Reg<32, Field<Enable, 0, 1, 1>, Field<Mode, 4, 2, 2>, Field<Divider, 16, 16, 0x10>>;
static_assert(registers::mask_v<Ctrl> == 0xFFFF0031 && registers::reset_v<Ctrl> == 0x100021);
static_assert(std::is_same_v<registers::write_t<Ctrl, L<Put<Mode, 3>, Put<Divider, 5>>>,
                             Write<0xFFFF0030, 0x50030>>);
static_assert(registers::mask_v<Reg<64, Field<Mode, 0, 64, 0>>> == ~0ull);
