// The limits on the size of types, and on the work that a checker spends on them.
#pragma once

#include <cstddef>
#include <cstdint>

#include "lmf/context.hpp"

namespace lmf::typing {

/// The most parts that a type may have when it is written out.
inline constexpr std::size_t max_type_size = 1'000'000;
/// The most parts of a type that a message shows.
inline constexpr std::size_t shown_type_size = 60;
/// The same for the type table, which editors show.
inline constexpr std::size_t listed_type_size = 500;

/// Holds the work done on types to a multiple of the program's size, so that types that grow
/// exponentially are refused quickly. It also watches the stack.
class Budget {
 public:
  explicit Budget(Context& context) : context_(context) {}

  /// Call at each node of the program: tells where the work that follows is for, and allows more.
  void arrive(Span where) {
    context_.check_stack(where);
    if (where) where_ = where;
    left_ += parts_per_node * cost_of_part;
  }
  /// For looking at one part of a type.
  void spend_on_visit() { spend(1); }
  /// For making one.
  void spend_on_part() { spend(cost_of_part); }
  /// Reports that the types are too large, and throws `Abort`.
  [[noreturn]] void refuse() const;

 private:
  static constexpr std::int64_t cost_of_part = 32;
  static constexpr std::int64_t parts_per_node = 32;

  void spend(std::int64_t cost) {
    context_.check_stack(where_);
    left_ -= cost;
    if (left_ < 0) refuse();
  }

  Context& context_;
  Span where_;
  std::int64_t left_ = 2 * max_type_size * cost_of_part;
};

}  // namespace lmf::typing
