#include "lmf/typing/writer.hpp"

#include <algorithm>
#include <ranges>
#include <string>

#include "lmf/syntax/walk.hpp"

namespace lmf::typing {

using namespace syntax;

WrittenLayer::WrittenLayer(const Node& type) {
  const auto labelled = [&](Form form, std::span<const Field> fields, Node* rest) {
    head.form = form;
    for (const Field& field : fields) {
      labels.push_back(field.label);
      parts.push_back(field.value);
    }
    if (rest) parts.push_back(rest);
  };
  if (const auto* function = type.as<FunctionType>()) {
    head.form = Form::Function;
    parts = {function->parameter.type, function->result};
  } else if (const auto* record = type.as<RecordType>()) {
    labelled(Form::Record, record->fields, record->rest);
  } else if (const auto* variant = type.as<VariantType>()) {
    labelled(Form::Variant, variant->fields, variant->rest);
  } else if (const auto* tuple = type.as<Tuple>()) {
    head.form = Form::Tuple;
    parts.assign(tuple->elements.begin(), tuple->elements.end());
  } else if (const auto* extension = type.as<Extension>()) {
    head = {.form = Form::Extension, .construct = extension->construct};
    for (const Part& part : extension->parts) {
      if (part.sort == Sort::Type) parts.push_back(part.node);
    }
  } else if (Spine spine(type); spine.head->is<Builtin>()) {
    head = {.form = Form::Builtin, .builtin = spine.head->cast<Builtin>().id};
    parts = std::move(spine.arguments);
  } else if (const Binder* name = spine.binder()) {
    const Node* declaration = name->declaration;
    head.form = !declaration                 ? Form::Rigid
                : declaration->is<Synonym>() ? Form::Synonym
                                             : Form::Data;
    head.name = name;
    parts = std::move(spine.arguments);
  }
}

Node* Writer::elision() {
  has_just_elided_ = room_ == 0;
  if (has_just_elided_) {
    is_cut_short_ = true;
    return program_.make<Variable>({}, program_.context.intern("..."));
  }
  --room_;
  budget_ ? budget_->spend_on_part() : program_.context.check_stack({});
  return nullptr;
}

bool Writer::has_enough(const Head& head, std::size_t written) const {
  const bool is_list =
      head.form == Form::Tuple || head.form == Form::Record || head.form == Form::Variant;
  return is_list && has_just_elided_ && written > (head.form == Form::Tuple ? 1 : 0);
}

void Writer::enter(const Binder& variable) {
  Symbol name = variable.name;
  for (std::size_t n = 1; !take(name); n = std::max(n + 1, taken_.size()))
    name = program_.context.intern(variable.name.str() + std::to_string(n));
  bound_.push_back(program_.bind(name, {}));
}

Node* Writer::assemble(const Head& head, const std::vector<Node*>& parts, const void* identity) {
  Arena& arena = program_.context.arena;
  has_just_elided_ = false;
  const auto fields = [&] {
    std::vector<Field> written;
    for (std::size_t i = 0; i < std::min(parts.size(), head.labels.size()); ++i)
      written.push_back({head.labels[i], {}, parts[i]});
    return arena.copy(written);
  };
  Node* const rest = parts.size() > head.labels.size() ? parts.back() : nullptr;
  switch (head.form) {
    case Form::Error: return program_.make<Error>({});
    case Form::Builtin: return applied(program_.call({}, head.builtin), parts);
    case Form::Function: return program_.arrow({}, parts[0], parts[1]);
    case Form::Tuple: return program_.make<Tuple>({}, arena.copy(parts));
    case Form::Record: return program_.make<RecordType>({}, fields(), rest);
    case Form::Variant: return program_.make<VariantType>({}, fields(), rest);
    case Form::Data:
    case Form::Synonym: return applied(program_.use(const_cast<Binder*>(head.name), {}), parts);
    case Form::Extension: {
      std::vector<Part> typed;
      typed.reserve(parts.size());
      for (Node* part : parts) typed.push_back({Sort::Type, part});
      return program_.make<Extension>({}, head.construct, arena.copy(typed));
    }
    case Form::Forall: {
      Binder* name = bound_.back();
      bound_.pop_back();
      taken_.erase(name->name.id());
      return program_.make<FunctionType>({}, Parameter{name, nullptr, Passing::Type}, parts[0]);
    }
    case Form::Bound: return program_.use(bound_[bound_.size() - 1 - head.index], {});
    case Form::Rigid:
    case Form::Variable: break;
  }
  return variable(head, identity);
}

Node* Writer::applied(Node* head, const std::vector<Node*>& arguments) {
  for (Node* argument : arguments) head = program_.make<Apply>({}, head, argument);
  return head;
}

Node* Writer::variable(const Head& head, const void* identity) {
  Binder*& binder = free_[identity];
  if (head.form == Form::Variable) {
    if (!binder) binder = unknowns_.emplace_back(program_.bind({}, {}));
    return uses_of_unknowns_.emplace_back(program_.make<Variable>({}, Symbol(), binder));
  }
  if (!binder) {
    Symbol name = head.name->name;
    while (!take(name)) name = program_.context.intern(name.str() + "'");
    binder = program_.bind(name, {});
  }
  return program_.use(binder, {});
}

void Writer::name_unknowns() {
  constexpr std::size_t letters = 26;
  std::size_t count = 0;
  for (Binder* unknown : unknowns_) {
    for (; !unknown->name || taken_.contains(unknown->name.id()); ++count) {
      unknown->name =
          program_.context.intern(static_cast<char>('a' + count % letters) +
                                  (count < letters ? "" : std::to_string(count / letters)));
    }
  }
  for (Variable* use : uses_of_unknowns_) use->name = use->binder->name;
}

Node* Writer::quantify(Node* body) {
  for (Binder* unknown : std::views::reverse(unknowns_))
    body = program_.make<FunctionType>({}, Parameter{unknown, nullptr, Passing::Type}, body, true);
  return body;
}

}  // namespace lmf::typing
