// A fixed point that is called at once needs no annotation. Its arguments give the types of the
// parameters, and the branches that do not end in a recursive call give the type of the result.
#include "lmf/bidirectional/checker.hpp"

namespace lmf::bidirectional {

using namespace syntax;

bool Checker::is_loop(const Node& head, Operands operands) {
  if (!head.is<Builtin>() || head.cast<Builtin>().id != BuiltinId::Fix || operands.size() < 2)
    return false;
  const auto* function = operands[0].node->as<Lambda>();
  return function && function->parameter.binder && !function->parameter.type &&
         function->parameter.passing == Passing::Explicit;
}

const Type* Checker::loop(const Node& head, Operands operands, Expected expected) {
  auto& function = operands[0].node->cast<Lambda>();
  const Binder* again = function.parameter.binder;
  Loop state;
  for (const Operand& given : operands.subspan(1)) state.parameters.push_back(operand(given, {}));
  expected ? void(table_[again] = types_.function(state.parameters, expected.type))
           : void(open_loops_[again] = &state);
  const Type* result = nullptr;
  {
    const auto step = derivation_.term(function);
    result = operand({function.body, function.body->span, nullptr, state.parameters}, expected);
    open_loops_[again] = nullptr;
    table_[again] = types_.function(state.parameters, result);
    for (const auto& [type, span, name] : state.calls) {
      conclude(span, result, {type});
      derivation_.conclude(*name, table_[again]);
      derive_conversion(*name, types_.function(state.parameters, type));
    }
    derive_conversion(*function.body, table_[again]);
    derivation_.conclude(table_[&function] = types_.function(table_[again], table_[again]));
  }
  derive_instance(head, {}, {table_[&function]}, table_[again]);
  return result;
}

Checker::Loop* Checker::open_loop(const Node& head) {
  return head.is<Variable>() ? open_loops_[head.cast<Variable>().binder] : nullptr;
}

const Type* Checker::recursive_call(Loop& loop, Node& head, Operands operands, Span span,
                                    Expected expected) {
  if (!expected || operands.size() != loop.parameters.size())
    return cannot_infer(span, "recursive call", {});
  for (std::size_t i = 0; i < operands.size(); ++i) operand(operands[i], {loop.parameters[i]});
  // Its type is known only at the end of the loop.
  const auto step = derivation_.term(head);
  loop.calls.push_back({expected.type, span, &head});
  return expected.type;
}

}  // namespace lmf::bidirectional
