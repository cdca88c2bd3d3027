// The rules of the syntax tree, which `--verify-each` checks after every stage that leaves one.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

struct Violation {
  Span span;
  std::string message;
};

/// What the stages so far have promised. Each is the property of that name in `lmf/stage.hpp`.
struct Promises {
  /// No surface form is left. Each variable has a binder that is in scope, no binder is bound
  /// twice, and a pattern gives each constructor its fields and spells lists with `Cons`.
  bool resolved = false;
  /// A definition uses only earlier groups and, if its own is marked recursive, that one.
  bool no_recursion = false;
  /// What `lower` needs: no term or pattern is an error, a hole, a type or a plugin's construct,
  /// and the published types are closed.
  bool typed = false;
};

/// Whether `lower` has a translation for `node` itself, as a term or as a pattern.
bool can_be_lowered(const Node& node, Sort sort);

/// The first broken rule, in a program for which no error has been reported. In any tree, no
/// child is missing, and each arm of a `Case` has a pattern for each subject.
std::optional<Violation> verify(Program& program, Promises promises);

/// The terms, patterns and binders of values in a tree, noted before a type system changes it.
class Census {
 public:
  explicit Census(Program& program);

  /// The first of them that has no type in `Program::types`, or a top-level definition or command
  /// that has no `type`.
  std::optional<Violation> find_untyped(const Program& program) const;

 private:
  void count(Context& context, Node& node, Sort sort);
  void count(const Group& group);

  std::vector<const Node*> nodes_;
  std::vector<const Binder*> binders_;
};

}  // namespace lmf::syntax
