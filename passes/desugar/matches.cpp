#include "matches.hpp"

#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/match.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::desugar {

using namespace syntax;

namespace {

const Node* without_quantifiers(const Node* type) {
  while (type && type->is<FunctionType>() &&
         type->cast<FunctionType>().parameter.passing == Passing::Type)
    type = type->cast<FunctionType>().result;
  return type;
}

const FunctionType* as_arrow(const Node* type) {
  type = without_quantifiers(type);
  // What follows the constraints in `Eq a => a -> b`.
  const auto* infix = type ? type->as<Extension>() : nullptr;
  if (infix && infix->construct->is_infix() && infix->construct->fixity.precedence == 0)
    type = infix->parts.back().node;
  return type ? type->as<FunctionType>() : nullptr;
}

}  // namespace

void Matches::note(const Parameter& parameter) {
  if (parameter.binder && parameter.type) written_types_[parameter.binder] = parameter.type;
}

void Matches::note(const Definition& definition) {
  if (!definition.signature) return;
  written_types_[definition.binder] = definition.signature;
  const Lambda* lambda = definition.value->as<Lambda>();
  for (const FunctionType* arrow = as_arrow(definition.signature); arrow && lambda;
       lambda = lambda->body->as<Lambda>()) {
    if (lambda->parameter.passing == Passing::Type) continue;
    note(Parameter{lambda->parameter.binder, arrow->parameter.type});
    arrow = as_arrow(arrow->result);
  }
}

const Node* Matches::written_type(const Node& term) {
  const Spine call(term);
  const Node* type = call.binder() ? written_types_[call.binder()] : nullptr;
  if (const auto* annotated = call.head->as<Annotated>()) type = annotated->type;
  for (std::size_t i = 0; type && i < call.arguments.size(); ++i) {
    const FunctionType* arrow = as_arrow(type);
    type = arrow ? arrow->result : nullptr;
  }
  return without_quantifiers(type);
}

void Matches::warn(Program& program) {
  std::vector<const Node*> types;
  for (const Case* match : matches_) {
    types.clear();
    for (const Node* subject : match->subjects) types.push_back(written_type(*subject));
    // A lone guard has moved to its clause, and left nothing here.
    if (!match->is_guards || !match->arms.empty()) warn_of_coverage(program, *match, types);
  }
}

}  // namespace lmf::desugar
