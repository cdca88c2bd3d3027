// Which constructors of a written type can have no value, as `Left` in `Either Never Int`.
#pragma once

#include <deque>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// It errs only toward "has values": so it takes a type variable, or a type that it cannot finish.
class Inhabitants {
 public:
  struct Arguments;
  /// A type as it is written, and what the parameters of its declaration stand for there.
  struct Type {
    /// Null if it is not known.
    const Node* node = nullptr;
    const Arguments* arguments = nullptr;
  };
  struct Arguments {
    std::span<Binder* const> parameters;
    std::vector<Type> types;
  };

  /// The types of the fields of the constructor at `index` of `type`; a tuple has one constructor.
  /// A lazy field's type is unknown, since it need never be evaluated. Empty if `type` is unknown.
  std::vector<Type> fields(Type type, std::size_t index);
  bool rules_out(Type type, std::size_t constructor);

 private:
  /// Without a synonym or a parameter at its head.
  Type expand(Type type);
  const Arguments* bind(std::span<Binder* const> parameters, Type application);
  bool is_empty(Type type);
  bool has_empty_field(Type type, std::size_t constructor);

  std::deque<Arguments> bound_;
  /// Steps left for one question, since a type may be recursive.
  int fuel_ = 0;
};

}  // namespace lmf::syntax
