#include "lmf/arena.hpp"

#include <algorithm>

#include "lmf/pages.hpp"

namespace lmf {

void Arena::grow(std::size_t at_least) {
  // Blocks double through the first megabyte, so that a short program touches little memory.
  constexpr std::size_t small_blocks = 8;
  const std::size_t usual =
      blocks_.size() < small_blocks ? std::size_t{4096} << blocks_.size() : std::size_t{16} << 20;
  const std::size_t size = std::max(usual, at_least);
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(size));
  free_ = {blocks_.back().get(), size};
  prefer_huge_pages(free_);
}

}  // namespace lmf
