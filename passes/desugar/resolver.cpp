#include "resolver.hpp"

#include <ranges>

#include "lmf/dialect.hpp"
#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/walk.hpp"
#include "mistakes.hpp"

namespace lmf::desugar {

using namespace syntax;
using Origin = Scope::Origin;

namespace {

std::span<Field> fields_of(Node& node) {
  if (auto* record = node.as<Record>()) return record->fields;
  if (auto* record = node.as<RecordType>()) return record->fields;
  return node.is<VariantType>() ? node.cast<VariantType>().fields : std::span<Field>();
}

}  // namespace

Resolver::Resolver(Program& program)
    : types(program.dialect->types_are_terms ? values : own_types_),
      program_(program),
      context_(program.context) {
  for (const auto& [name, id] : program.dialect->predefined) {
    fallbacks_[context_.intern(name)].builtin = id;
  }
  for (const Symbol name : program.attached<ScopeNotes>().lost_names) fallbacks_[name].lost = true;
  for (const Fragment& each : program.attached<Fragments>().all) fragments_[each.stand_in] = &each;
}

void Resolver::predefine(const Construct& construct) {
  if (construct.predefined_values.empty() && construct.predefined_types.empty()) return;
  Node* declaration = program_.make<Extension>({}, &construct);
  const auto declare = [&](const std::string& name, Binder* Fallback::* place) {
    Binder* binder = program_.bind(context_.intern(name), {});
    binder->declaration = declaration;
    fallbacks_[binder->name].*place = binder;
  };
  for (const std::string& name : construct.predefined_values) declare(name, &Fallback::value);
  for (const std::string& name : construct.predefined_types) declare(name, &Fallback::type);
}

void Resolver::resolve(Node& declaration) {
  shared_.clear();
  if (auto* group = declaration.as<Group>()) {
    for (Definition* each : group->definitions) definition(*each);
  } else if (auto* data = declaration.as<Data>()) {
    data->signature ? family(*data) : declared_type(*data, data->parameters);
  } else if (auto* synonym = declaration.as<Synonym>()) {
    declared_type(*synonym, synonym->parameters);
  } else if (auto* external = declaration.as<External>()) {
    closed_type(external->type);
  } else if (auto* extension = declaration.as<Extension>()) {
    parts(*extension, Scope::Block(values), Unbound::Shared);
  } else if (auto* command = declaration.as<Command>()) {
    term(command->term);
  }
}

/// The names that its patterns bind go into `block`.
void Resolver::parts(Extension& extension, const Scope::Block& block, Unbound unbound) {
  const Scope::Block own_types(own_types_);
  for (auto& [sort, node, role, is_signature] : extension.parts) {
    if (sort == Sort::Term) {
      term(node);
    } else if (sort == Sort::Pattern) {
      pattern(node, block);
    } else if (const auto* named = node->as<Bind>()) {
      types.add(named->binder->name, named->binder, Origin::Local);
    } else if (sort == Sort::Type) {
      is_signature ? closed_type(node) : type(node, unbound);
    } else if (auto* group = node->as<Group>()) {
      for (Definition* each : group->definitions) definition(*each);
    } else {
      context_.diagnostics.error(
          node->span,
          "the `expand` of " + extension.construct->name + " has not made a `Group` of this",
          Fault::Command);
      node = error(node->span);
    }
  }
}

void Resolver::declare(Scope& scope, const Scope::Block& block, Binder* binder, Origin origin) {
  const Binder* earlier = block.find(binder->name);
  if (!earlier) return scope.add(binder->name, binder, origin);
  if (binder->generated) return scope.add(binder->name, binder, origin);
  const bool is_earlier = earlier->span.begin < binder->span.begin;
  context_.diagnostics
      .error((is_earlier ? binder : earlier)->span,
             quote(binder->name.text()) + " is already defined")
      .note((is_earlier ? earlier : binder)->span, "the first definition is here");
}

void Resolver::term(Node*& node) {
  context_.check_stack(node->span);
  switch (node->kind) {
    case Kind::Variable: node = look_up(values, node->cast<Variable>()); break;
    case Kind::Lambda: return under(node->cast<Lambda>().parameter, node->cast<Lambda>().body);
    case Kind::FunctionType:
      return under(node->cast<FunctionType>().parameter, node->cast<FunctionType>().result);
    case Kind::PairType:
      return under(node->cast<PairType>().parameter, node->cast<PairType>().second);
    case Kind::Error: return fragment_in_place_of(*node);
    case Kind::Case: node = match(node->cast<Case>()); return;
    case Kind::Extension:
      return parts(node->cast<Extension>(), Scope::Block(values), Unbound::Shared);
    case Kind::Let: {
      const Scope::Block block(values);
      for (Group* group : node->cast<Let>().groups) local_group(*group);
      return term(node->cast<Let>().body);
    }
    case Kind::Annotated:
      term(node->cast<Annotated>().term);
      return closed_type(node->cast<Annotated>().type);
    default:
      for_each_child(*node, Sort::Term, [&](Node*& child, Sort sort) {
        sort == Sort::Type ? type(child, Unbound::Shared) : term(child);
      });
      check_labels(node);
  }
  if (node->is<Builtin>() && node->cast<Builtin>().id == BuiltinId::NewRef) {
    program_.uses_references = true;
  }
}

void Resolver::local_group(Group& group) {
  if (group.definitions.size() > 1) {
    const Scope::Block only_these(values);
    for (Definition* each : group.definitions)
      declare(values, only_these, each->binder, Origin::Local);
  }
  const auto add_all = [&] {
    // Backwards, so that of two definitions of one name the first counts.
    for (Definition* each : std::views::reverse(group.definitions)) {
      values.add(each->binder->name, each->binder, Origin::Local);
    }
  };
  std::vector<std::pair<const Definition*, const Binder*>> hiders;
  for (const Definition* each : group.definitions) {
    if (const Binder* hidden = values.find(each->binder->name).binder; hidden && group.recursive)
      hiders.emplace_back(each, hidden);
  }
  if (group.recursive) add_all();
  for (Definition* each : group.definitions) definition(*each);
  for (const auto& [each, hidden] : hiders) warn_of_own_use(program_, *each, *hidden);
  if (!group.recursive) add_all();
}

void Resolver::definition(Definition& definition) {
  const Scope::Block block(types);
  if (definition.signature) closed_type(definition.signature);
  for (const Node* rest = definition.signature; rest && rest->is<FunctionType>();) {
    const auto& quantifier = rest->cast<FunctionType>();
    if (quantifier.parameter.passing != Passing::Type) break;
    Binder* variable = quantifier.parameter.binder;
    types.add(variable->name, variable, quantifier.tacit ? Origin::Tacit : Origin::Local);
    rest = quantifier.result;
  }
  term(definition.value);
  matches.note(definition);
  warn_of_endless_list(program_, definition);
}

void Resolver::under(Parameter& parameter, Node*& body) {
  if (parameter.type) type(parameter.type, Unbound::Shared);
  matches.note(parameter);
  Scope& scope = parameter.passing == Passing::Type ? types : values;
  const Scope::Block block(scope);
  if (parameter.binder) scope.add(parameter.binder->name, parameter.binder, Origin::Local);
  term(body);
}

Node* Resolver::match(Case& match) {
  for (Node*& subject : match.subjects) term(subject);
  const Case* outer = std::exchange(match_, match.is_guards ? match_ : &match);
  for (Arm& arm : match.arms) {
    const Scope::Block block(values);
    for (Node*& each : arm.patterns) pattern(each, block);
    if (arm.guard) match.is_guards ? guard(arm.guard) : term(arm.guard);
    term(arm.body);
  }
  match_ = outer;
  // Which patterns an indexed family needs is for the type system to say.
  if (!program_.dialect->types_are_terms) matches.note(match);
  return fall_through_guards(program_, match);
}

/// After a bar, `otherwise` needs no import.
void Resolver::guard(Node*& condition) {
  const auto* named = condition->as<Variable>();
  if (named && named->name.text() == "otherwise" && !named->qualifier &&
      !values.find(named->name).binder) {
    condition = program_.make<Boolean>(condition->span, true);
  }
  term(condition);
}

/// Where types are terms, a constructor is spelled like a variable, and only the scope tells.
Node* Resolver::bare_name(Bind& name) {
  if (!program_.dialect->types_are_terms) return &name;
  Binder* meaning = values.find(name.binder->name).binder;
  if (data_of_constructor(meaning)) return program_.use(meaning, name.span);
  const std::optional<BuiltinId> builtin = fallbacks_[name.binder->name].builtin;
  if (!meaning && builtin == BuiltinId::Zero) return program_.make<Integer>(name.span, 0);
  if (!meaning && (builtin == BuiltinId::True || builtin == BuiltinId::False))
    return program_.make<Boolean>(name.span, builtin == BuiltinId::True);
  return &name;
}

void Resolver::pattern(Node*& node, const Scope::Block& arm) {
  context_.check_stack(node->span);
  if (node->is<Bind>()) node = bare_name(node->cast<Bind>());
  if (auto* bind = node->as<Bind>()) {
    declare(values, arm, bind->binder, Origin::Local);
    return bind->pattern ? pattern(bind->pattern, arm) : void();
  }
  if (node->is<Extension>()) return parts(node->cast<Extension>(), arm, Unbound::Shared);
  if (node->is<Apply>() || node->is<Variable>()) return constructor_pattern(node, arm);
  for_each_child(*node, Sort::Pattern, [&](Node*& child, Sort sort) {
    sort == Sort::Type ? type(child, Unbound::Shared) : pattern(child, arm);
  });
  check_labels(node);
  if (const auto* list = node->as<List>(); list && !list->elements.empty()) {
    node = program_.make<List>(list->span);
    for (Node* element : std::views::reverse(list->elements)) {
      node = program_.call(list->span, BuiltinId::Cons, {element, node});
    }
  }
}

void Resolver::constructor_pattern(Node*& node, const Scope::Block& arm) {
  std::vector<Node**> fields;
  std::size_t given = 0;
  Node** head = &node;
  for (; (*head)->is<Apply>(); head = &(*head)->cast<Apply>().function) {
    fields.push_back(&(*head)->cast<Apply>().argument);
    if ((*head)->cast<Apply>().passing == Passing::Explicit) ++given;
  }
  const Variable* written = (*head)->as<Variable>();
  if (written) *head = look_up(values, (*head)->cast<Variable>());
  for (Node** field : std::views::reverse(fields)) pattern(*field, arm);
  if (!written || quoted_pattern(written->binder)) return;
  if (Spine(*node).is(BuiltinId::Successor) && given == 1 && fields.size() == 1) return;

  const Data* data = (*head)->is<Variable>() ? data_of_constructor(written->binder) : nullptr;
  const std::size_t wanted = data ? data->constructors[written->binder->index].fields.size() : 0;
  if (data && wanted == given) return;
  const std::string name = quote(written->name.text());
  if (data) {
    context_.diagnostics
        .error(node->span, name + " has " + count_of(wanted, "field") + ", but this pattern has " +
                               std::to_string(given))
        .note(written->binder->span, "it is declared here");
  } else if (!(*head)->is<Error>()) {
    context_.diagnostics.error(written->span,
                               name + " is not a constructor, so it cannot be matched");
  }
  node = error(node->span);
}

void Resolver::type(Node*& node, Unbound unbound) {
  if (&types == &values) return term(node);
  context_.check_stack(node->span);
  if (auto* variable = node->as<Variable>()) {
    node = type_variable(*variable, unbound);
    return;
  }
  if (node->is<Extension>()) return parts(node->cast<Extension>(), Scope::Block(values), unbound);
  const Scope::Block block(types);
  if (auto* function = node->as<FunctionType>(); function && function->parameter.binder) {
    types.add(function->parameter.binder->name, function->parameter.binder, Origin::Local);
  }
  for_each_child(*node, [&](Node*& child) { type(child, unbound); });
  check_labels(node);
}

void Resolver::closed_type(Node*& node) {
  type(node, Unbound::Quantified);
  for (Binder* variable : std::views::reverse(quantified_)) {
    node = program_.make<FunctionType>(node->span, Parameter{variable, nullptr, Passing::Type},
                                       node, true);
  }
  quantified_.clear();
  quantified_by_name_.clear();
}

Node* Resolver::type_variable(Variable& variable, Unbound unbound) {
  const Scope::Entry& entry = types.find(variable.name);
  const bool is_bound =
      entry.binder && (entry.origin != Origin::Tacit || unbound == Unbound::Shared);
  if (is_bound || variable.binder || variable.qualifier || unbound == Unbound::Refused ||
      is_capitalized(variable.name) || fallbacks_[variable.name].builtin >= BuiltinId::IntType) {
    return look_up(types, variable);
  }
  Binder*& binder = (unbound == Unbound::Shared ? shared_ : quantified_by_name_)[variable.name];
  if (!binder) {
    binder = program_.bind(variable.name, variable.span);
    if (unbound == Unbound::Quantified) quantified_.push_back(binder);
  }
  variable.binder = binder;
  return &variable;
}

void Resolver::declared_type(Node& declaration, std::span<Binder*> parameters) {
  const Scope::Block block(types);
  for (Binder* parameter : parameters) declare(types, block, parameter, Origin::Local);
  for_each_child(declaration, [&](Node*& child) { type(child, Unbound::Refused); });
}

void Resolver::family(Data& data) {
  term(data.signature);
  {
    const Scope::Block only_these(values);
    for (const auto& [binder, fields] : data.constructors)
      declare(values, only_these, binder, Origin::Local);
  }
  const Scope::Block block(values);
  for (Binder* parameter : data.parameters) values.add(parameter->name, parameter, Origin::Local);
  for (Node*& type : data.constructor_types) term(type);
}

void Resolver::check_labels(Node*& node) {
  const std::span<Field> fields = fields_of(*node);
  if (fields.size() < 2) return;
  absl::flat_hash_map<Symbol, Span> seen;
  for (const Field& field : fields) {
    if (const auto [first, is_new] = seen.emplace(field.label, field.span); !is_new) {
      context_.diagnostics
          .error(field.span, "the label " + quote(field.label.text()) + " appears twice")
          .note(first->second, "the first is here");
      node = error(node->span);
    }
  }
}

}  // namespace lmf::desugar
