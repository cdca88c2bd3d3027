// ALSO: --strategy strict --set simplify.rounds=0
#include <type_traits>

#include "constant_choice.hpp"

static_assert(std::is_same_v<constant_choice::first_t<char, long>, char>);

int main() {}
