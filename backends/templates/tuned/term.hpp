// What stands for a value of the program in the C++ that is being written.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "text/arithmetic.hpp"

namespace lmf::templates {

/// A type, or a constant expression of sort `Int` or `Bool`.
struct Value {
  cpp::Node node = {};
  core::Sort sort = core::Sort::Any;
  Range range = {};
  /// For a constant that is read from a class, that class.
  cpp::Node box = {};
  /// Whether it is a list that is known to be `list<...>`, and not cells.
  bool is_pack = false;
  /// For a list that is `only` if `condition` holds, and else empty: those two.
  cpp::Node condition = {};
  cpp::Node only = {};
};

/// One element of a list; or, if there is a `count`, the pattern that expands to so many.
struct Segment {
  Value element;
  cpp::Node count = {};
};

using Segments = std::vector<Segment>;

/// A value, with what more is known of it if it is a list.
///
/// An *open* list has no type of its own yet, and no `node`. It is its `segments`, which can be
/// mapped, joined and expanded into any template for nothing.
struct Term : Value {
  std::optional<Segments> segments = {};
  /// For a pack that the runtime computes: the same, in the given template.
  std::function<cpp::Node(const cpp::Node&)> into = {};
  /// For a type that has been matched against a pattern such as `L<Ts...>`: `L`, and `Ts...`.
  cpp::Node holder = {};
  std::optional<Segments> contents = {};

  bool is_open() const { return segments.has_value(); }
  /// Whether it is an open list of one expansion.
  bool is_one_expansion() const {
    return is_open() && segments->size() == 1 && (*segments)[0].count;
  }
};

inline Term open_list(Segments segments) { return {{}, std::move(segments)}; }

/// Whether writing `node` at each use costs less than naming it.
bool is_cheap(const cpp::Node& node);

/// The number of elements.
Operand length_of(const Segments& segments);

}  // namespace lmf::templates
