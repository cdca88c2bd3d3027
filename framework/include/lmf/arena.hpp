// The allocator for the nodes of both representations.
#pragma once

#include <cstddef>
#include <initializer_list>
#include <memory>
#include <new>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace lmf {

/// Owns tree nodes and frees them all at once. No destructor runs, so nodes hold spans and
/// pointers into the arena, never containers.
class Arena {
 public:
  template <class T, class... Fields>
  T* make(Fields&&... fields) {
    return new (allocate<T>(1)) T{std::forward<Fields>(fields)...};
  }

  template <class Range, class T = std::remove_const_t<typename Range::value_type>>
  std::span<T> copy(const Range& items) {
    T* first = allocate<T>(items.size());
    std::uninitialized_copy(items.begin(), items.end(), first);
    return {first, items.size()};
  }

  template <class T>
  std::span<T> copy(std::initializer_list<T> items) {
    return copy(std::span<const T>(items));
  }

  std::string_view copy_text(std::string_view text) { return {copy(text).data(), text.size()}; }

 private:
  template <class T>
  T* allocate(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T> && alignof(T) <= alignment);
    // NOLINTNEXTLINE(bugprone-sizeof-expression): T is often a pointer, by design.
    const std::size_t bytes = (count * sizeof(T) + alignment - 1) / alignment * alignment;
    if (bytes > free_.size()) grow(bytes);
    void* place = free_.data();
    free_ = free_.subspan(bytes);
    return static_cast<T*>(place);
  }

  void grow(std::size_t at_least);

  static constexpr std::size_t alignment = 8;
  std::vector<std::unique_ptr<std::byte[]>> blocks_;
  std::span<std::byte> free_;
};

}  // namespace lmf
