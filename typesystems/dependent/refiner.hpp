// What an arm of a `case` learns from its patterns.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "evaluator.hpp"

namespace lmf::dependent {

/// Makes variables stand for the values that a pattern shows them to be, for as long as it lives.
class Refiner {
 public:
  explicit Refiner(Evaluator& evaluator) : evaluator_(evaluator), assumptions_(evaluator) {}

  /// Assumes that two values under `depth` variables are equal; false if they cannot be. An
  /// equation that neither defines a variable nor comes apart, as `add m n = 0`, teaches nothing.
  bool equate(Value* left, Value* right, std::uint32_t depth);
  /// The same for two instances of one family, from their argument `first` on.
  bool equate_arguments(Value* left, Value* right, std::size_t first, std::uint32_t depth);
  /// The same for the subject of a `case` and its pattern, but only if the subject is a variable.
  bool identify(Value* subject, Value* pattern, std::uint32_t depth);

  /// The level of each variable that it has defined, and its value.
  std::vector<std::pair<std::uint32_t, Value*>> definitions;

 private:
  bool define(Value* variable, Value* value, std::uint32_t depth);
  bool is_part(Value* variable, Value* value);

  Evaluator& evaluator_;
  Evaluator::Assumptions assumptions_;
};

/// A constructor that is applied, field by field, to see whether it can make a value of a type.
class Construction {
 public:
  /// `wanted` is a reduced type of the constructor's family, which gives the parameters.
  Construction(Evaluator& evaluator, const Constructor& constructor, Value* wanted);

  /// The function type whose parameter is the next field.
  const Value* next_field() { return type_ = evaluator_.reduce(type_); }
  void add(Value* field);
  /// Once all fields are there, equates the indices with those that are wanted.
  bool fits(Refiner& refiner, std::uint32_t depth);

  Value* value() const { return value_; }
  Value* type() const { return type_; }

 private:
  Evaluator& evaluator_;
  Value* wanted_;
  Value* value_;
  Value* type_;
};

}  // namespace lmf::dependent
