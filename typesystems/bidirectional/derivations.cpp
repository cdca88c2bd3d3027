// The steps of a derivation that the checker takes without visiting a term.
#include "lmf/bidirectional/checker.hpp"

namespace lmf::bidirectional {

using namespace syntax;

std::string_view Checker::justify(const Type* found, const Type* wanted, bool holds) {
  const bool is_coerced = holds && compare(found, wanted);
  const auto step = derivation_.relate(holds ? "Fits" : "Equal", found,
                                       is_coerced ? "~>"
                                       : holds    ? "<:"
                                                  : "=",
                                       wanted);
  if (!holds) derivation_.refute();
  return is_coerced ? "Coerce" : holds ? "Sub" : "Conv";
}

void Checker::derive_conversion(const Node& node, const Type* wanted, bool is_coerced) {
  if (!derivation_.is_on() || !wanted || wanted->has_error) return;
  const Type* found = derivation_.type_of(node).value_or(wanted);
  if (found->has_error || are_equal(found, wanted)) return;
  const auto step = derivation_.follow(node, "Sub", wanted);
  derivation_.name(justify(found, wanted, is_coerced || !compare(found, wanted)));
}

void Checker::derive_instance(const Node& head, Operands operands, const Parts& parameters,
                              const Type* result) {
  if (!derivation_.is_on() || !result) return;
  {
    const auto step = derivation_.term(head);
    if (head.is<Variable>()) derivation_.name("Con");
    derivation_.conclude(types_.function(parameters, result));
  }
  for (std::size_t i = 0; i < operands.size(); ++i) {
    if (operands[i].node) derive_conversion(*operands[i].node, parameters[i]);
  }
}

void Checker::derive_result(Node& call) {
  Node* head = &call;
  std::size_t count = operands_of(head).size();
  const Type* type = derivation_.type_of(*head).value_or(nullptr);
  for (; type && count > 0; --count)
    type = expand(type)->is(Type::Tag::Function) ? expand(type)->result() : nullptr;
  if (type) derivation_.conclude(type);
}

void Checker::publish_derivations() {
  derivation_.publish(
      [&](const Binder& name) {
        return table_[&name] ? std::optional(table_[&name]) : std::nullopt;
      },
      [&](std::span<const Type* const> types) {
        std::vector<derivation::Scheme> schemes;
        for (const Node* each : write_each(types, typing::shown_type_size))
          schemes.push_back({each});
        return schemes;
      });
}

}  // namespace lmf::bidirectional
