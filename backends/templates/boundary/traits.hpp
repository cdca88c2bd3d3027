// What lmf knows of the `extern`s that are only a keyword or a trait of the standard library.
#pragma once

#include <cstdint>
#include <string_view>

#include "lmf/core/expr.hpp"

namespace lmf::templates {

struct Trait {
  enum class Cost : std::uint8_t {
    /// Some types make it an error, so it must wait until it is needed.
    MayFail,
    /// It takes any type, but instantiates something.
    Total,
    /// It takes any type, and is an operator of the compiler's.
    Free,
  };

  /// The `extern`'s C++, less any `::` in front; empty for a quotation of a fixed type.
  std::string_view code;
  core::Sort result;
  Cost cost;
  /// What to write in its place, as `keyword(T)` or `alias<T>`; neither, to keep it.
  std::string_view keyword = {};
  std::string_view alias = {};
};

/// Looks it up by its tokens; null if it is none of them.
const Trait* find_trait(const core::External& external);

/// Null unless `expr` is the use of such an `extern`.
const Trait* trait_of(const core::Expr& expr);

/// Whether `expr` is the use of C++ that is known to take any type.
bool is_total(const core::Expr& expr);

}  // namespace lmf::templates
