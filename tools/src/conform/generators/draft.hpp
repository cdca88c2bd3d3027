// What all the generators are written with: seeded choices, and text that can be shrunk.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

namespace lmf::generators {

using Text = std::string;

/// Gives the same numbers with every standard library.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::size_t below(std::size_t bound);
  bool chance(std::size_t percent) { return below(100) < percent; }

  template <class T>
  T pick(const std::vector<T>& items) {
    return items[below(items.size())];
  }

 private:
  std::uint64_t state_;
};

// Both put their result in parentheses. A braced list is evaluated in order, unlike the operands of
// `+`, so a seed has one meaning.

/// The parts, with spaces between them.
Text form(std::initializer_list<Text> parts);
/// `pattern`, with the next of `parts` for each `$`.
Text fill(Text pattern, std::initializer_list<Text> parts);

/// Program text in which each expression carries a simplest one of its type, to put in its place.
class Draft {
 public:
  explicit Draft(Text marked) : marked_(std::move(marked)) {}

  /// `expression` with the marks that let `simplest` replace it.
  static Text offer(const Text& expression, const Text& simplest);

  Text text() const;
  Draft operator+(const Draft& later) const { return Draft(marked_ + later.marked_); }

  /// A smaller draft that `is_wanted`, as this one must be. It drops declarations, and replaces
  /// expressions by the simplest of their type or by a part of themselves, until nothing helps.
  Draft shrunk(const std::function<bool(const Draft&)>& is_wanted) const;

 private:
  /// The places of an offer's marks; `end` is after the last.
  struct Offer {
    std::size_t open;
    std::size_t middle;
    std::size_t end;
  };
  using Attempt = std::function<bool(std::size_t begin, std::size_t end, const Text& replacement)>;

  /// The first that opens at `place` or later. Its `open` is `npos` if there is none.
  Offer offer_from(std::size_t place) const;
  Text simplest_of(Offer offer) const;
  void simplify_expressions(const Attempt& attempt) const;
  void drop_declarations(const Attempt& attempt) const;
  void hoist_parts(const Attempt& attempt) const;

  Text marked_;
};

}  // namespace lmf::generators
