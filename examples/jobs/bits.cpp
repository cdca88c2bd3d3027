#include <cstdint>
#include <type_traits>

#ifdef EXPERT
#include "expert/bits.hpp"
#else
#include "bits.hpp"
#endif

enum class Colour : signed char {};
struct Half {
  using raw = unsigned short;
};

static_assert(std::is_same_v<bits::bits_t<Colour>, unsigned char>);
static_assert(std::is_same_v<bits::bits_t<long>, unsigned long>);
static_assert(std::is_same_v<bits::bits_t<void*>, std::uintptr_t>);
static_assert(std::is_same_v<bits::bits_t<Half>, unsigned short>);
