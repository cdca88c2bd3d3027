#include "library_failures.hpp"

#include <utility>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::lower {
namespace {

using namespace core;

bool is_in_library(const Variable& definition) {
  return definition.origin && definition.origin->module.text().starts_with("std.");
}

/// Null unless `expr` is `error "text"`.
String* message_of(Expr& expr) {
  const auto* failure = expr.as<Primitive>();
  return failure && failure->operation == Operation::Fail ? failure->operands[0]->as<String>()
                                                          : nullptr;
}

Binding copy_for(Program& program, const Binding& original, Span call) {
  Context& context = program.context;
  const Binding copy{program.fresh(original.variable->name), clone(program, *original.value)};
  walk(context, *copy.value, [&](Expr& expr) {
    if (variable_of(expr) == original.variable) expr.cast<Use>().variable = copy.variable;
    String* message = message_of(expr);
    if (!message) return;
    const Position own = context.sources.position_of(std::exchange(expr.span, call));
    message->value = context.arena.copy_text(std::string(message->value) + " (" + own.file->name() +
                                             ":" + std::to_string(own.line) + ")");
  });
  return copy;
}

}  // namespace

void blame_callers_of_library(Program& program) {
  // Beyond this, the copies would cost more than they tell.
  constexpr std::size_t most_copies = 200;
  SideTable<Expr*> failing;
  for (const auto& [variable, value] : program.definitions) {
    if (!is_in_library(*variable) || !value->is<Lambda>()) continue;
    walk(program.context, *value, [&, variable = variable, value = value](Expr& expr) {
      if (message_of(expr)) failing[variable] = value;
    });
  }

  std::vector<Binding> copies;
  for (const auto& [variable, value] : program.definitions) {
    if (is_in_library(*variable)) continue;
    walk(program.context, *value, [&](Expr& expr) {
      Variable* used = variable_of(expr);
      if (!used || !failing[used] || !expr.span || copies.size() == most_copies) return;
      expr.cast<Use>().variable =
          copies.emplace_back(copy_for(program, {used, failing[used]}, expr.span)).variable;
    });
  }
  program.definitions.insert(program.definitions.end(), copies.begin(), copies.end());
}

}  // namespace lmf::lower
