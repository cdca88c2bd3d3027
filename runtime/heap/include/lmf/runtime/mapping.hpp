// Reserved address space, for a heap or a stack.
#pragma once

#include <cstddef>
#include <utility>

#include "lmf/runtime/value.hpp"

namespace lmf::runtime {

/// How many bytes the process may map in all, as `ulimit -v` and `ulimit -d` cap them.
std::size_t address_space();

/// Address space, of which a page costs memory only once it is touched.
class Mapping {
 public:
  Mapping() = default;
  /// Empty if the system refuses.
  explicit Mapping(std::size_t words);
  Mapping(Mapping&& other) noexcept { *this = std::move(other); }
  Mapping& operator=(Mapping&& other) noexcept;
  ~Mapping();

  /// Asks for huge pages, which pay where most of the mapping will be filled.
  void expect_dense_use() const;

  explicit operator bool() const { return begin_ != nullptr; }
  Value* begin() const { return begin_; }
  Value* end() const { return begin_ + size_; }
  std::size_t size() const { return size_; }
  bool contains(Value address) const {
    return address - from_address(begin_) < size_ * sizeof(Value);
  }

 private:
  Value* begin_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace lmf::runtime
