#include "notation.hpp"

#include <absl/container/flat_hash_set.h>

#include <ranges>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "typing.hpp"

namespace lmf::hm {

using namespace syntax;
using Tag = Type::Tag;

Type* Reader::type(const Node& node) {
  solver_.budget.arrive(node.span);
  if (const auto* function = node.as<FunctionType>()) {
    Type* from = type(*function->parameter.type);
    return solver_.function(node.span, from, type(*function->result));
  }
  const Spine spine(node);
  std::vector<Type*> parts;
  parts.reserve(spine.arguments.size());
  for (const Node* argument : spine.arguments) parts.push_back(type(*argument));
  if (const auto* tuple = node.as<Tuple>()) {
    for (const Node* element : tuple->elements) parts.push_back(type(*element));
    return solver_.compound(Tag::Tuple, node.span, parts);
  }
  if (const auto* builtin = spine.head->as<Builtin>()) {
    return parts.empty() ? solver_.builtin(node.span, builtin->id)
                         : solver_.builtin(node.span, builtin->id, {parts[0]});
  }
  return spine.binder() ? named(*spine.binder(), std::move(parts), node.span) : solver_.error();
}

Type* Reader::named(const Binder& name, std::vector<Type*> arguments, Span span) {
  if (!name.declaration) {
    Type*& meaning = meanings_[&name];
    if (!meaning) meaning = solver_.variable(top_level);
    return meaning;
  }
  if (name.declaration->is<Data>()) return solver_.compound(Tag::Data, span, arguments, &name);
  Type* generic_synonym = synonym(name.declaration->cast<Synonym>());
  Type*& instance = instances_[{&name, arguments}];
  if (!instance) instance = solver_.apply_synonym(generic_synonym, arguments);
  return instance;
}

Type* Reader::synonym(const Synonym& declaration) {
  Type*& meaning = meanings_[declaration.binder];
  if (meaning) return meaning;
  std::vector<Type*> parts;
  for (const Binder* parameter : declaration.parameters) {
    parts.push_back(meanings_[parameter] = solver_.variable(generic));
  }
  // Expanded, so that a chain of synonyms is crossed in one step.
  parts.push_back(expand(type(*declaration.type)));
  return meaning = solver_.compound(Tag::Synonym, declaration.span, parts, declaration.binder);
}

template <class MakeVariable>
Type* Reader::quantified(const Node& node, const MakeVariable& make_variable) {
  const Node* body = &node;
  while (const auto* quantifier = body->as<FunctionType>()) {
    if (quantifier->parameter.passing != Passing::Type) break;
    meanings_[quantifier->parameter.binder] = make_variable(quantifier->parameter.binder);
    body = quantifier->result;
  }
  return type(*body);
}

Type* Reader::scheme(const Node& node) {
  return quantified(node, [&](const Binder*) { return solver_.variable(generic); });
}

Type* Reader::rigid(const Node& node, Level level) {
  return quantified(node, [&](const Binder* name) { return solver_.rigid(name, level); });
}

namespace {

class Writer {
 public:
  Writer(Program& program, Solver& solver) : program_(program), solver_(solver) {}

  /// At most `size` parts of `type`, with `...` for the rest.
  Node* write(Type* type, std::size_t size) {
    room_ = size;
    return node(type);
  }

  bool was_cut_short() const { return cut_short_; }

  /// Names the variables written so far: rigid ones as in the source, then the rest from `a`.
  void name_variables() {
    absl::flat_hash_set<Symbol> taken;
    for (const auto& [type, binder] : variables_) {
      if (!type->name) continue;
      binder->name = type->name->name;
      while (!taken.insert(binder->name).second) binder->name = intern(binder->name.str() + "'");
    }
    std::size_t count = 0;
    for (const auto& [type, binder] : variables_) {
      while (!binder->name || (!type->name && taken.contains(binder->name))) {
        binder->name = nth_name(count++);
      }
    }
    for (Variable* use : uses_) use->name = use->binder->name;
  }

  Node* quantify(Node* body) {
    for (const auto& [type, binder] : std::views::reverse(variables_)) {
      body = program_.make<FunctionType>({}, Parameter{binder, nullptr, Passing::Type}, body, true);
    }
    return body;
  }

 private:
  Symbol intern(std::string_view text) { return program_.context.intern(text); }

  Symbol nth_name(std::size_t n) {
    constexpr std::size_t letters = 26;
    return intern(static_cast<char>('a' + n % letters) +
                  (n < letters ? "" : std::to_string(n / letters)));
  }

  Node* node(Type* type) {
    if (room_ == 0) {
      cut_short_ = true;
      return program_.make<Variable>({}, intern("..."));
    }
    --room_;
    solver_.budget.spend_on_part();
    type = resolve(type);
    switch (type->tag) {
      case Tag::Variable:
      case Tag::Rigid: return variable(type);
      case Tag::Error: return program_.make<Error>({});
      case Tag::Builtin: return applied(program_.call({}, type->builtin), type->parts);
      case Tag::Data: return applied(name_of(*type), type->parts);
      case Tag::Synonym: return applied(name_of(*type), type->parts.first(type->parts.size() - 1));
      case Tag::Function: {
        Node* from = node(type->parts[0]);
        return program_.arrow({}, from, node(type->parts[1]));
      }
      case Tag::Tuple: break;
    }
    std::vector<Node*> elements;
    for (Type* part : type->parts) {
      const bool is_last = room_ == 0;
      elements.push_back(node(part));
      if (is_last && elements.size() > 1) break;
    }
    return program_.make<Tuple>({}, program_.context.arena.copy(elements));
  }

  Node* name_of(const Type& type) { return program_.use(const_cast<Binder*>(type.name), {}); }

  Node* applied(Node* head, std::span<Type*> arguments) {
    for (Type* argument : arguments) head = program_.make<Apply>({}, head, node(argument));
    return head;
  }

  Node* variable(const Type* type) {
    Binder*& binder = binders_[type];
    if (!binder) variables_.emplace_back(type, binder = program_.bind({}, {}));
    return uses_.emplace_back(program_.make<Variable>({}, Symbol(), binder));
  }

  Program& program_;
  Solver& solver_;
  std::size_t room_ = 0;
  bool cut_short_ = false;
  absl::flat_hash_map<const Type*, Binder*> binders_;
  std::vector<std::pair<const Type*, Binder*>> variables_;
  std::vector<Variable*> uses_;
};

}  // namespace

Node* write_scheme(Program& program, Solver& solver, Type* type) {
  Writer writer(program, solver);
  Node* body = writer.write(type, typing::max_type_size);
  if (writer.was_cut_short()) solver.budget.refuse();
  writer.name_variables();
  return writer.quantify(body);
}

std::vector<std::string> show(Program& program, Solver& solver,
                              std::initializer_list<Type*> types) {
  Writer writer(program, solver);
  std::vector<const Node*> nodes;
  for (Type* type : types) nodes.push_back(writer.write(type, typing::shown_type_size));
  writer.name_variables();
  std::vector<std::string> texts;
  texts.reserve(nodes.size());
  for (const Node* node : nodes) texts.push_back(quote(program.dialect->print_type(*node)));
  return texts;
}

}  // namespace lmf::hm
