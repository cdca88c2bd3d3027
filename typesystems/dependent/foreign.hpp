// Terms of other syntaxes. Each is read, checked and run by the pipeline of its own syntax.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "evaluator.hpp"
#include "lmf/pipeline.hpp"

namespace lmf::dependent {

struct ForeignTerm {
  syntax::Foreign* source;
  /// Its front end, then `eval`.
  const Pipeline* pipeline;
  /// `IntType` or `BoolType`: those of the parameters, then that of the result.
  std::span<BuiltinId> types;
};

class ForeignTerms {
 public:
  ForeignTerms(Compilation& compilation, Evaluator& evaluator);

  /// Checks `source` against `type`, and declares it as a global that computes on constants.
  Global* declare(syntax::Foreign& source, Value* type);
  /// The checked tree of `term`, as a part of the host program.
  syntax::Node* embed(const ForeignTerm& term);

 private:
  std::vector<BuiltinId> first_order_types(Value* type, Span where);
  const Pipeline& pipeline_for(const syntax::Foreign& source);
  Value* call(const ForeignTerm& term, std::span<Value* const> arguments);
  /// Runs the stages up to `last` on the term applied to `arguments`.
  std::unique_ptr<syntax::Program> compile(const ForeignTerm& term, Role last,
                                           std::span<Value* const> arguments = {});

  Compilation& compilation_;
  Context& context_;
  Evaluator& evaluator_;
  /// Loading a pipeline may register plugins, which the compilation's own registry forbids.
  std::optional<Registry> registry_;
  std::deque<Pipeline> pipelines_;
  /// What the last run gave; 0 or 1 for a Boolean.
  std::int64_t result_ = 0;
};

}  // namespace lmf::dependent
