#include "memory/layout.hpp"
#include "screen/layout.hpp"

template <class...>
struct Fields;

// The sizes are those of the target, not of the machine that lmf ran on.
static_assert(memory::layout::bytes_v<Fields<char, void*, long>> == 9);

int main() { return screen::layout::pixels_v<16, 2> == 4096 ? 0 : 1; }
