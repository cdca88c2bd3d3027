#include "notation.hpp"

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::bidirectional {

using namespace syntax;
using Tag = Type::Tag;

const Type* Notation::read(const Node& node) {
  types_.budget.arrive(node.span);
  if (const auto* function = node.as<FunctionType>()) {
    const auto& [variable, parameter, passing] = function->parameter;
    if (passing != Passing::Type) {
      const Type* from = read(*parameter);
      return types_.function(from, read(*function->result));
    }
    bind(variable, types_.variable(variable));
    const Type* body = read(*function->result);
    bind(variable, nullptr);
    return types_.generalize(variable, body);
  }
  if (const auto* record = node.as<RecordType>()) return read_fields(Tag::Record, record->fields);
  if (const auto* variant = node.as<VariantType>())
    return read_fields(Tag::Variant, variant->fields);
  Parts parts;
  if (const auto* tuple = node.as<Tuple>()) {
    for (const Node* element : tuple->elements) parts.push_back(read(*element));
    return types_.make({.tag = Tag::Tuple, .parts = parts});
  }
  const Spine spine(node);
  for (const Node* argument : spine.arguments) parts.push_back(read(*argument));
  if (const auto* builtin = spine.head->as<Builtin>()) return types_.builtin(builtin->id, parts);
  return spine.binder() ? read_named(*spine.binder(), std::move(parts), node.span) : types_.error();
}

const Type* Notation::read_named(const Binder& name, Parts arguments, Span span) {
  if (!name.declaration) {
    if (meanings_[&name]) return meanings_[&name];
    program_.context.diagnostics
        .error(span, "the type variable " + quote(name.name.text()) + " is not in scope")
        .hint("under `systemf`, " + quote("/\\" + name.name.str() + " ->") +
              " brings it into scope");
    return meanings_[&name] = types_.error();
  }
  const auto* synonym = name.declaration->as<Synonym>();
  // Expanded, so that a chain of synonyms is crossed in one step.
  if (synonym)
    arguments.push_back(expand(read_under(synonym->parameters, *synonym->type, arguments)));
  return types_.make(
      {.tag = synonym ? Tag::Synonym : Tag::Data, .name = &name, .parts = arguments});
}

const Type* Notation::read_fields(Tag tag, std::span<const Field> fields) {
  Parts parts;
  std::vector<Symbol> labels;
  for (const Field& field : fields) {
    parts.push_back(read(*field.value));
    labels.push_back(field.label);
  }
  return types_.make({.tag = tag, .parts = parts, .labels = labels});
}

const Type* Notation::read_under(std::span<Binder* const> parameters, const Node& body,
                                 std::span<const Type* const> arguments) {
  Substitution substitution;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    bind(parameters[i], types_.variable(parameters[i]));
    substitution[parameters[i]] = arguments[i];
  }
  if (!bodies_.contains(&body)) {
    const Type* type = read(body);
    bodies_[&body] = type;
  }
  return types_.substitute(bodies_[&body], substitution);
}

Parts Notation::fields_of(const Binder* constructor, std::span<const Type* const> arguments) {
  const Data& data = *data_of_constructor(constructor);
  Parts fields;
  for (const Data::Slot& slot : data.constructors[constructor->index].fields) {
    fields.push_back(read_under(data.parameters, *slot.type, arguments));
  }
  return fields;
}

namespace {

class Writer {
 public:
  Writer(Program& program, typing::Budget& budget) : program_(program), budget_(budget) {}

  /// At most `size` parts of `type`, with `...` for the rest.
  Node* write(const Type* type, std::size_t size) {
    room_ = size;
    return node(type);
  }

  bool was_cut_short() const { return cut_short_; }

 private:
  Node* node(const Type* type) {
    if (room_ == 0) {
      cut_short_ = true;
      return program_.make<Variable>({}, program_.context.intern("..."));
    }
    --room_;
    budget_.spend_on_part();
    switch (type->tag) {
      case Tag::Error: return program_.make<Error>({});
      case Tag::Builtin: return applied(program_.call({}, type->builtin), type->parts);
      case Tag::Data: return applied(name_of(*type), type->parts);
      case Tag::Synonym: return applied(name_of(*type), type->parts.first(type->parts.size() - 1));
      case Tag::Tuple:
        return program_.make<Tuple>({}, program_.context.arena.copy(nodes(type->parts)));
      case Tag::Record: return program_.make<RecordType>({}, fields(*type));
      case Tag::Variant: return program_.make<VariantType>({}, fields(*type));
      case Tag::Forall: return quantified(*type);
      case Tag::Bound: return program_.use(bound_[bound_.size() - 1 - type->index], {});
      case Tag::Free: {
        Binder*& binder = free_[type->name];
        if (!binder) binder = distinct(type->name->name);
        return program_.use(binder, {});
      }
      case Tag::Function: break;
    }
    Node* from = node(type->parameter());
    return program_.arrow({}, from, node(type->result()));
  }

  /// Stops after the first that is cut short.
  std::vector<Node*> nodes(std::span<const Type* const> types) {
    std::vector<Node*> written;
    for (const Type* type : types) {
      const bool is_last = room_ == 0;
      written.push_back(node(type));
      if (is_last) break;
    }
    return written;
  }

  std::span<Field> fields(const Type& type) {
    std::vector<Field> written;
    for (Node* part : nodes(type.parts)) written.push_back({type.labels[written.size()], {}, part});
    return program_.context.arena.copy(written);
  }

  Node* name_of(const Type& type) { return program_.use(const_cast<Binder*>(type.name), {}); }

  Node* applied(Node* head, std::span<const Type* const> arguments) {
    for (Node* argument : nodes(arguments)) head = program_.make<Apply>({}, head, argument);
    return head;
  }

  Node* quantified(const Type& type) {
    Binder* variable = bound_.emplace_back(distinct(type.name->name));
    Node* body = node(type.parts[0]);
    bound_.pop_back();
    taken_.erase(variable->name);
    return program_.make<FunctionType>({}, Parameter{variable, nullptr, Passing::Type}, body);
  }

  /// A binder whose name is `name`, or that with a number if another variable in sight has it.
  Binder* distinct(Symbol name) {
    Symbol chosen = name;
    for (std::size_t n = 1; !taken_.insert(chosen).second; n = std::max(n + 1, taken_.size())) {
      chosen = program_.context.intern(name.str() + std::to_string(n));
    }
    return program_.bind(chosen, {});
  }

  Program& program_;
  typing::Budget& budget_;
  std::size_t room_ = 0;
  bool cut_short_ = false;
  std::vector<Binder*> bound_;
  absl::flat_hash_map<const Binder*, Binder*> free_;
  absl::flat_hash_set<Symbol> taken_;
};

}  // namespace

Node* Notation::write(const Type* type) {
  Writer writer(program_, types_.budget);
  Node* node = writer.write(type, typing::max_type_size);
  if (writer.was_cut_short()) types_.budget.refuse();
  return node;
}

std::vector<std::string> Notation::show(std::initializer_list<const Type*> types) {
  Writer writer(program_, types_.budget);
  std::vector<std::string> texts;
  for (const Type* type : types) {
    texts.push_back(
        quote(program_.dialect->print_type(*writer.write(type, typing::shown_type_size))));
  }
  return texts;
}

}  // namespace lmf::bidirectional
