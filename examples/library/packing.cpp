#include "packing.hpp"

#include <cstdio>
#include <tuple>

template <class... Members>
class Packed {
 public:
  template <int index>
  auto& get() {
    return std::get<packing::slot_of_v<index, std::tuple<Members...>>>(storage_);
  }

 private:
  packing::layout_t<std::tuple<Members...>> storage_;
};

int main() {
  Packed<char, double, short, int, char> packed;
  packed.get<1>() = 2.5;
  packed.get<4>() = 'z';
  std::printf("%g and %c, in %zu bytes and not %zu\n", packed.get<1>(), packed.get<4>(),
              sizeof packed, sizeof(std::tuple<char, double, short, int, char>));
}
// Prints: 2.5 and z, in 16 bytes and not 32
