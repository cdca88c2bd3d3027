// What the generators of terms at a given type share: the scope, and the values of each type.
#pragma once

#include <utility>
#include <vector>

#include "types.hpp"

namespace lmf::generators {

class TermWriter {
 public:
  explicit TermWriter(Random& random) : random_(random), universe_(random, false) {}
  virtual ~TermWriter() = default;

 protected:
  /// A term of `type` that is not just a variable.
  virtual Text compound(const Type& type, int depth) = 0;
  /// What stands in the place of a term now and then, in a program that is to be flawed; or
  /// nothing.
  virtual Text flaw(const Type& type, int depth) = 0;

  Text term(const Type& type, int depth);
  /// `term`, with `name` in scope in the place of any other of that name.
  Text under(const Text& name, const Type& bound, const Type& type, int depth);
  /// A literal, a lambda, or a constructor with its parts. A record has its fields in order.
  Text value(const Type& type, int depth);
  /// There are few, so that they often shadow each other.
  Text any_name() { return "v" + std::to_string(random_.below(4)); }

  Random& random_;
  Universe universe_;
  std::vector<std::pair<Text, Type>> scope_;
};

}  // namespace lmf::generators
