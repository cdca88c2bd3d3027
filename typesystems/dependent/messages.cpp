// What the elaborator says when it rejects a declaration.
#include <ranges>

#include "display.hpp"
#include "elaborator.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/typing.hpp"

namespace lmf::dependent {

using syntax::Node;

void Elaborator::report_unsolved(const Meta& meta) {
  const auto& [span, what, parameter, type, scope] = meta.origin;
  const std::string sought = what + (parameter ? " " + quote(parameter->name.text()) : "");
  if (what == part_of_type || sought.starts_with("the type of")) {
    program_.context.diagnostics.error(span, "cannot infer " + sought)
        .hint(parameter ? "write " + quote("(" + parameter->name.str() + " : TYPE)") +
                              ", or give the definition a signature"
                        : "annotate it, or give the definition a signature");
    return;
  }
  Diagnostic& error = program_.context.diagnostics.error(
      span, "cannot infer " + sought + ", of type " + quote(show(type, scope)));
  constexpr std::size_t most_shown = 20;
  std::vector<std::string> entries;
  for (const Local* local = scope; local && entries.size() < most_shown; local = local->outer) {
    if (local->name)
      entries.push_back(quote(local->name->name.str() + " : " + show(local->type, local->outer)));
  }
  std::string context;
  for (const std::string& entry : std::views::reverse(entries))
    context += (context.empty() ? "in scope here: " : ", ") + entry;
  error.hint(context);
}

std::string Elaborator::show(Value* value, const Local* scope) {
  Node& shown = *display(evaluator_, program_, value, scope, room_in_message);
  has_shown_doubtful_ = has_shown_doubtful_ || mentions_doubtful(shown);
  return program_.dialect->print_type(shown);
}

bool Elaborator::mentions_doubtful(Node& node) {
  if (program_.context.diagnostics.error_count() == 0) return false;
  bool found = false;
  syntax::walk(program_.context, node, [&](const Node& part) {
    const Binder* name =
        part.is<syntax::Variable>() ? part.cast<syntax::Variable>().binder : nullptr;
    found = found || (name && is_doubtful_[name]);
  });
  return found;
}

void Elaborator::reject(Span where, std::string message, std::string hint) {
  if (!has_shown_doubtful_)
    program_.context.diagnostics.error(where, std::move(message)).hint(std::move(hint));
  throw Rejected();
}

void Elaborator::unsupported(Span where, const std::string& what, const std::string& feature) {
  typing::report_missing_feature(compilation_, where, "dependent", what, {feature});
  throw Rejected();
}

void Elaborator::unsupported(const syntax::Extension& node) {
  unsupported(node.span, "rule for " + node.construct->name, node.construct->name);
}

}  // namespace lmf::dependent
