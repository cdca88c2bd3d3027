// How tools and later stages ask for the type of any part of a program.
#pragma once

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// The types that a type system has found, as `Program::types` offers them to tools and later
/// stages. It has one for each term, pattern and binder of a value that the system was given, and
/// none for the nodes that the system has made. `lmf/typing/table.hpp` implements it.
class TypeTable {
 public:
  virtual ~TypeTable() = default;

  virtual bool has_type(const Node& node) const = 0;
  virtual bool has_type(const Binder& binder) const = 0;

  // A type is written out only when it is asked for, since all of them together may be far larger
  // than the program. It is null if there is none, and has `...` where it is too long to show. Its
  // variables get the names that they have in the type of `within`, an enclosing definition.
  virtual Node* type_of(const Node& node, const Binder* within) = 0;
  virtual Node* type_of(const Binder& binder, const Binder* within) = 0;
};

}  // namespace lmf::syntax
