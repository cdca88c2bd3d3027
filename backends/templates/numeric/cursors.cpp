#include "numeric/cursors.hpp"

#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

void CursorSearch::link(const Variable* receiver, Expr& given) {
  if (const Variable* source = variable_of(given)) {
    links_[receiver].push_back(source);
    links_[source].push_back(receiver);
  } else {
    rule_out(receiver);
    read(given);
  }
}

void CursorSearch::read(Expr& code) {
  context_.check_stack(code.span);
  // A kernel gives up without computing the message.
  if (is_failure(code)) return;
  if (const Variable* used = variable_of(code)) return rule_out(used);
  if (const auto* call = code.as<Apply>()) {
    const Lambda& function = callee_(variable_of(*call->function));
    for (std::size_t i = 0; i < call->arguments.size(); ++i)
      link(function.parameters[i], *call->arguments[i]);
    return;
  }
  const auto* match = code.as<Case>();
  if (!match || match->arms.empty() || match->arms[0].constructor->shape() != Shape::List) {
    for_each_binder(code, [&](const Variable* bound) { rule_out(bound); });
    for_each_child(code, [&](Expr* child) { read(*child); });
    return;
  }
  if (!match->subject->is<Use>()) read(*match->subject);
  for (const Arm& arm : match->arms) {
    if (!arm.fields.empty()) {
      rule_out(arm.fields[0]);
      match->subject->is<Use>() ? link(arm.fields[1], *match->subject) : rule_out(arm.fields[1]);
    }
    read(*arm.body);
  }
  if (match->otherwise) read(*match->otherwise);
}

CursorSearch::Variables CursorSearch::groups_of(std::vector<const Variable*> pending) const {
  Variables reached;
  while (!pending.empty()) {
    const Variable* variable = pending.back();
    pending.pop_back();
    const auto links = links_.find(variable);
    if (reached.insert(variable).second && links != links_.end())
      pending.insert(pending.end(), links->second.begin(), links->second.end());
  }
  return reached;
}

CursorSearch::Variables CursorSearch::cursors(std::vector<const Variable*> inputs) const {
  const Variables unfit = groups_of(unfit_);
  std::erase_if(inputs, [&](const Variable* input) { return unfit.contains(input); });
  return groups_of(std::move(inputs));
}

}  // namespace lmf::templates
