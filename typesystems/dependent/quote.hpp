// From values back to terms.
#pragma once

#include <cstdint>

#include "evaluator.hpp"

namespace lmf::dependent {

/// Reads a value back under `depth` variables. A subclass says what becomes of spines.
class Quoter {
 public:
  explicit Quoter(Evaluator& evaluator) : evaluator_(evaluator) {}
  virtual ~Quoter() = default;

  /// Null if some spine is refused.
  const Term* quote(Value* value, std::uint32_t depth);

 protected:
  virtual const Term* spine(Value* value, std::uint32_t depth) { return as_written(value, depth); }
  virtual const Term* variable(std::uint32_t level, std::uint32_t depth) {
    return evaluator_.index(depth - level - 1);
  }
  /// A spine whose head is left as it is.
  const Term* as_written(Value* value, std::uint32_t depth);

  Evaluator& evaluator_;
};

const Term* normal_form(Evaluator& evaluator, Value* value, std::uint32_t depth);

}  // namespace lmf::dependent
