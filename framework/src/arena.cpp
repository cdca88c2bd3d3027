#include "lmf/arena.hpp"

#include <algorithm>

namespace lmf {

void Arena::grow(std::size_t at_least) {
  // Blocks double up to a megabyte, so that a one-line program touches little memory.
  const std::size_t usual = std::size_t{4096} << std::min<std::size_t>(blocks_.size(), 8);
  const std::size_t size = std::max(usual, at_least);
  blocks_.push_back(std::make_unique_for_overwrite<std::byte[]>(size));
  free_ = {blocks_.back().get(), size};
}

}  // namespace lmf
