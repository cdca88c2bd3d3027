// The rules for the declarations of classes and instances.
#include <algorithm>

#include "lmf/graph.hpp"
#include "lmf/hm/checker.hpp"
#include "lmf/hm/constructs.hpp"

namespace lmf::hm {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

namespace {

std::span<Definition*> definitions_in(const Extension& declaration) {
  const Node* group = part_of(declaration, role::definitions);
  return group ? group->cast<Group>().definitions : std::span<Definition*>();
}

}  // namespace

void Checker::declare_classes() {
  for (Node* each : program_.declarations) {
    if (Extension* node = use_of(each, construct::classes)) {
      const Binder& parameter = *part_of(*node, role::parameter)->cast<Bind>().binder;
      written_.declare_parameter(parameter);
      declared_classes_.emplace_back(&classes_.declare(*node->types[0], parameter), node);
    }
  }
  std::unordered_map<const Class*, std::uint32_t> vertices;
  for (const auto& [declared, node] : declared_classes_) {
    vertices.emplace(declared, static_cast<std::uint32_t>(vertices.size()));
    declare_superclasses(*declared, *node);
    declare_methods(*declared, *node);
  }
  Graph graph(vertices.size());
  for (const auto& [declared, node] : declared_classes_) {
    for (const Class* above : declared->superclasses) {
      if (vertices.contains(above)) graph[vertices[declared]].push_back(vertices[above]);
    }
  }
  for (const Component& component : strongly_connected_components(graph)) {
    if (!component.cyclic) continue;
    const Binder& name = *declared_classes_[component.vertices[0]].first->name;
    diagnostics_.error(name.span, quote(name.name.text()) + " is its own superclass");
    for (const std::uint32_t vertex : component.vertices)
      declared_classes_[vertex].first->superclasses.clear();
  }

  for (Node* each : program_.declarations) {
    if (Extension* node = use_of(each, construct::instances)) declare_instance(*node);
    if (!each->is<Data>()) continue;
    for (const Node* clause : each->cast<Data>().clauses) {
      if (!use_of(clause, construct::deriving)) continue;
      for (Node* name : elements_of(*clause->cast<Extension>().parts[0].node))
        declare_derived(each->cast<Data>(), *name);
    }
  }
}

void Checker::declare_superclasses(Class& declared, Extension& node) {
  const Qualified head(*part_of(node, role::head));
  for (Node* each : head.constraints) {
    if (written_.check_assumption(*each, {declared.parameter}, *head.body))
      declared.superclasses.push_back(classes_.find(*Spine(*each).binder()));
  }
}

void Checker::declare_methods(Class& declared, Extension& node) {
  Type* parameter = solver_.variable(generic);
  notation_.substitute(*declared.parameter, parameter);
  for (Part& part : node.parts) {
    if (part.role != role::method) continue;
    Binder& name = *node.values[declared.methods.size()];
    written_.check_scheme(part.node);
    if (!written_.mentions(*part.node, declared.parameter)) {
      diagnostics_.error(name.span, quote(name.name.text()) + " is ambiguous: its type has no " +
                                        quote(declared.parameter->name.text()) +
                                        ", so no use could choose an instance");
      part.node = program_.make<Error>(part.node->span);
    }
    name.is_overloaded = true;
    name.index = static_cast<std::uint32_t>(declared.methods.size());
    types_[&name] = part.node->is<Error>()
                        ? solver_.error()
                        : qualify(constraint(&declared, parameter), notation_.read(*part.node));
    declared.methods.push_back({name.name, part.node});
  }
  for (const Definition* each : definitions_in(node)) {
    const auto found =
        std::ranges::find(declared.methods, each->binder->name, &Class::Method::name);
    if (found != declared.methods.end()) found->has_default = true;
  }
}

/// Null if it overlaps another.
Instance* Checker::add_instance(const Class* of, Type* type, Span span) {
  const Instance* earlier = classes_.instance_for(of, type);
  if (!earlier) return &classes_.add_instance(of, type, span);
  const std::string name = notation_.show(constraint(of, type));
  Diagnostic& error = diagnostics_.error(
      span, "the instance " + name + " overlaps " + (earlier->span ? "another" : "a built-in one"));
  if (earlier->span) error.note(earlier->span, "the other is here");
  error.hint("a type has one instance of a class; for a second, wrap it in a new `data` type");
  return nullptr;
}

void Checker::declare_instance(Extension& node) {
  const Qualified head(*part_of(node, role::head));
  bool is_sound = written_.check_constraint(*head.body);
  for (Node* each : head.constraints)
    is_sound = is_sound && written_.check_assumption(*each, head.variables, *head.body);
  if (!is_sound) return;

  Evidences assumed;
  Type* const qualified = notation_.read_rigid(*part_of(node, role::head), top_level);
  const Type* subject = assume(qualified, assumed);
  Type* type = expand(subject->parts[0]);
  std::unordered_map<const Type*, std::size_t> places;
  for (Type* part : type->parts) {
    if (expand(part)->tag == Tag::Error) return;
    if (expand(part)->tag == Tag::Rigid) places.emplace(expand(part), places.size());
  }
  if (type->tag == Tag::Error) return;
  if (type->tag == Tag::Rigid || type->has_labels() || places.size() < type->parts.size() ||
      places.size() < head.variables.size()) {
    diagnostics_
        .error(head.body->span,
               "an instance is for a type constructor with distinct variables, "
               "or it could overlap another")
        .hint(
            "write one such as `Int`, `[a]`, `(a, b)` or `(Tree a)`, or wrap the type in a new "
            "`data` type");
    return;
  }
  Instance* instance = add_instance(classes_.find(*subject->name), type, head.body->span);
  if (!instance) return;
  for (Type* rest = qualified; is_qualified(rest); rest = rest->parts[1]) {
    for (const Type* each : constraints_of(rest))
      instance->context.push_back({classes_.find(*each->name), places[each->parts[0]]});
  }
  instance->assumed = std::move(assumed);
  instances_.emplace_back(instance, &node);
}

/// The instance assumes its class of each parameter that a field mentions.
void Checker::declare_derived(const Data& data, Node& name) {
  if (name.is<Error>()) return;
  const Binder* named = name.is<Variable>() ? name.cast<Variable>().binder : nullptr;
  if (!named || !use_of(named->declaration, construct::built_in_classes)) {
    diagnostics_.error(name.span, "only `Eq`, `Ord` and `Show` can be derived")
        .hint("for another class, write an `instance`");
    return;
  }
  const Class* of = classes_.find(*named);
  std::vector<Type*> parameters;
  for (const Binder* each : data.parameters) parameters.push_back(solver_.rigid(each, top_level));
  Instance* instance =
      add_instance(of, solver_.compound(Tag::Data, name.span, parameters, data.binder), name.span);
  if (!instance) return;
  instance->is_derived = true;
  for (std::size_t part = 0; part < parameters.size(); ++part) {
    const auto has_it = [&](const Data::Constructor& constructor) {
      return std::ranges::any_of(constructor.fields, [&](const Data::Slot& field) {
        return written_.mentions(*field.type, data.parameters[part]);
      });
    };
    if (std::ranges::none_of(data.constructors, has_it)) continue;
    instance->context.push_back({of, part});
    assumptions_[parameters[part]] = {instance->assumed.emplace_back(classes_.placeholder(of))};
  }
  instances_.emplace_back(instance, &name);
}

void Checker::check_defaults(Class& declared, Extension& node) {
  Type* type = solver_.rigid(declared.parameter, top_level);
  const Evidences assumed = assumptions_[type] = {classes_.placeholder(&declared)};
  for (Definition* each : definitions_in(node)) {
    const std::optional<std::size_t> index = find_method(declared, *each);
    if (!index) continue;
    define_method(declared.methods[*index].fallback,
                  check_method(declared, *index, type, *each, assumed));
  }
}

/// `node` is its declaration or, if it is derived, the name of its class after `deriving`.
void Checker::check_instance(Instance& instance, Node& node) {
  const auto want = [&](const Class* of, Type* type, const Node& where) {
    return wanted_.emplace_back(Wanted{of, type, &where, classes_.placeholder(of)}).evidence;
  };
  const Node& head =
      instance.is_derived ? node : *Qualified(*part_of(node.cast<Extension>(), role::head)).body;
  solver_.budget.arrive(head.span);
  checked_instance_ = &instance;
  for (const Class* above : instance.of->superclasses)
    instance.superclasses.push_back(want(above, instance.type, head));
  if (instance.is_derived) {
    const auto& data = instance.type->name->declaration->cast<Data>();
    for (std::size_t i = 0; i < data.parameters.size(); ++i)
      notation_.substitute(*data.parameters[i], instance.type->parts[i]);
    for (const Data::Constructor& constructor : data.constructors) {
      Evidences& fields = instance.fields.emplace_back();
      for (const Data::Slot& field : constructor.fields)
        fields.push_back(want(instance.of, notation_.read(*field.type), *field.type));
    }
  }
  finish_declaration(node);
  checked_instance_ = nullptr;
  if (!instance.is_derived) check_methods(instance, node.cast<Extension>());
}

void Checker::check_methods(Instance& instance, const Extension& node) {
  const Class& of = *instance.of;
  instance.methods.resize(of.methods.size());
  bool are_known = true;
  for (Definition* each : definitions_in(node)) {
    const std::optional<std::size_t> index = find_method(of, *each);
    are_known = are_known && index;
    if (index)
      define_method(instance.methods[*index],
                    check_method(of, *index, instance.type, *each, instance.assumed));
  }
  const auto report_missing = [&](const std::string& names) {
    if (are_known) diagnostics_.error(instance.span, "this instance does not define " + names);
  };
  for (std::size_t i = 0; i < of.methods.size(); ++i) {
    if (!instance.methods[i] && !of.methods[i].has_default)
      report_missing(quote(of.methods[i].name.text()));
  }
  // The first two methods of these classes are each other's defaults.
  if ((&of == classes_.eq || &of == classes_.ord) && !instance.methods[0] && !instance.methods[1])
    report_missing(quote(of.methods[0].name.text()) + " or " + quote(of.methods[1].name.text()));
}

std::optional<std::size_t> Checker::find_method(const Class& of, const Definition& definition) {
  const Binder& name = *definition.binder;
  const auto found = std::ranges::find(of.methods, name.name, &Class::Method::name);
  if (found != of.methods.end()) return found - of.methods.begin();
  std::string known;
  for (const Class::Method& each : of.methods) {
    if (&of != classes_.show || known.empty())
      known += (known.empty() ? "" : ", ") + quote(each.name.text());
  }
  diagnostics_
      .error(name.span,
             quote(name.name.text()) + " is not a method of " + quote(of.name->name.text()))
      .hint(known.empty() ? "a class declares a method by a signature"
                          : "its methods are " + known);
  return std::nullopt;
}

/// `assumed` is what is known of `type`, which stands for the parameter of the class.
const Overloaded* Checker::check_method(const Class& of, std::size_t index, Type* type,
                                        Definition& definition, Evidences assumed) {
  notation_.substitute(*of.parameter, type);
  ++level_;
  for (Evidence* each : check_against(*definition.value, *of.methods[index].type))
    assumed.push_back(each);
  --level_;
  if (derivation_.is_on()) assume_context_of(*definition.value, type);
  types_[definition.binder] = types_[definition.value];
  finish_declaration(*definition.value);
  return &overloading_.terms.emplace_back(Overloaded{&definition, std::move(assumed)});
}

void Checker::define_method(const Overloaded*& place, const Overloaded* method) {
  if (place) {
    const Binder& name = *method->definition->binder;
    diagnostics_.error(name.span, quote(name.name.text()) + " is already defined")
        .note(place->definition->binder->span, "the first definition is here");
  }
  place = method;
}

}  // namespace lmf::hm
