// Definitions, and a rule for each kind of term.
#include "lmf/bidirectional/checker.hpp"

#include <algorithm>

#include "lmf/advice.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::bidirectional {

using namespace syntax;
using Tag = Type::Tag;

void Checker::run() {
  for (Node* declaration : program_.declarations) {
    if (auto* command = declaration->as<Command>()) command->type = write(infer(*command->term));
    if (!declaration->is<Group>()) continue;
    define(declaration->cast<Group>());
    for (Definition* each : declaration->cast<Group>().definitions) {
      types_.budget.arrive(each->binder->span);
      each->type = write(table_[each->binder]);
    }
  }
  publish_derivations();
  rewrites_.apply(program_);
}

void Checker::define(Group& group) {
  for (const Definition* each : group.definitions) {
    if (each->signature) table_[each->binder] = read(*each->signature);
    if (!each->signature && group.recursive) table_[each->binder] = assumed();
  }
  for (Definition* each : group.definitions) {
    if (each->signature) {
      check_definition(*each, {table_[each->binder], each->signature->span});
    } else if (group.recursive && assumed()) {
      term(*each->value, {assumed()});
    } else if (group.recursive) {
      const std::string name = each->binder->name.str();
      diagnostics_.error(each->binder->span, quote(name) + " is recursive, so it needs a signature")
          .hint(annotation_hint("write " + quote(name + " : TYPE") + " above it" +
                                or_use_inference(", which infers types")));
      table_[each->binder] = term(*each->value, {types_.error()});
    } else {
      table_[each->binder] = infer(*each->value);
    }
  }
}

std::string Checker::or_use_inference(const char* remark) {
  const std::string other = typing::system_with(compilation_, feature::inference);
  return other.empty() ? "" : ", or use " + other + remark;
}

/// `hint` asks for a type, which is of no use in a syntax that cannot write one.
std::string Checker::annotation_hint(std::string hint) {
  return program_.dialect->lacks_annotations ? advise(compilation_, {feature::inference})
                                             : std::move(hint);
}

void Checker::check_definition(Definition& definition, Expected expected) {
  term(*definition.value, expected);
}

std::optional<Mismatch> Checker::compare(const Type* found, const Type* wanted) {
  if (are_equal(found, wanted)) return std::nullopt;
  const bool has_labels = expand(found)->is(Tag::Record) || expand(found)->is(Tag::Variant);
  if (!has_labels || expand(found)->tag != expand(wanted)->tag ||
      have_same_shape(*expand(found), *expand(wanted))) {
    return Mismatch{};
  }
  const std::string other = typing::system_with(compilation_, feature::subtyping);
  return Mismatch{"the labels must be the same and in the same order" +
                  (other.empty() ? "" : "; " + other + " lets them differ")};
}

const Type* Checker::join(std::span<const Branch> branches) {
  const Expected first{branches[0].type, branches[0].span};
  for (const auto& [type, span, node] : branches.subspan(1))
    node ? conclude(*node, type, first) : conclude(span, type, first);
  return first.type;
}

const Type* Checker::conclude(Span span, const Type* found, Expected expected) {
  if (!expected) return found;
  if (found->has_error || expected.type->has_error) return expected.type;
  if (const std::optional<Mismatch> mismatch = compare(found, expected.type)) {
    const std::vector<std::string> shown = show({expected.type, found});
    Diagnostic& error = diagnostics_.error(span, "expected " + shown[0] + ", found " + shown[1]);
    typing::note_origin(error, expected.reason, shown[0] + " is expected because of this");
    error.hint(mismatch->explanation);
  }
  return expected.type;
}

const Type* Checker::conclude(Node& node, const Type* found, Expected expected) {
  table_[&node] = found;
  const bool is_converted = expected && !found->has_error && !expected.type->has_error &&
                            !are_equal(found, expected.type) && coerce(node, found, expected.type);
  const Type* type = is_converted ? expected.type : conclude(node.span, found, expected);
  derivation_.conclude(node, found);
  derive_conversion(node, expected.type, is_converted);
  return type;
}

const Type* Checker::term(Node& node, Expected expected) {
  types_.budget.arrive(node.span);
  const auto step = derivation_.term(node);
  const Type* type = term_rule(node, expected);
  derivation_.conclude(type);
  if (expected) derive_conversion(node, type);
  // A rule that has concluded has noted the term's own type, which says more than the expected one.
  if (!table_[&node]) table_[&node] = type;
  return type;
}

const Type* Checker::term_rule(Node& node, Expected expected) {
  const auto is = [&](const Type* found) { return conclude(node, found, expected); };
  switch (node.kind) {
    case Kind::Integer: return is(types_.builtin(BuiltinId::IntType));
    case Kind::Boolean: return is(types_.builtin(BuiltinId::BoolType));
    case Kind::String: return is(types_.builtin(BuiltinId::StringType));
    case Kind::Variable:
    case Kind::Builtin:
    case Kind::Apply: return application(node, expected);
    case Kind::Lambda: return lambda(node.cast<Lambda>(), expected);
    case Kind::Case: return match(node.cast<Case>(), expected);
    case Kind::Tuple: return is(tuple(node.cast<Tuple>(), expected));
    case Kind::List: return is(list(node.cast<List>(), expected));
    case Kind::Record: return is(record(node.cast<Record>(), expected));
    case Kind::Project: return is(projection(node.cast<Project>()));
    case Kind::Variant: return is(variant(node.cast<Variant>(), expected));
    case Kind::Annotated: {
      const Node& annotation = *node.cast<Annotated>().type;
      return is(term(*node.cast<Annotated>().term, {read(annotation), annotation.span}));
    }
    case Kind::Let:
      for (Group* group : node.cast<Let>().groups) define(*group);
      return term(*node.cast<Let>().body, expected);
    case Kind::If: {
      const auto& branch = node.cast<If>();
      term(*branch.condition, {types_.builtin(BuiltinId::BoolType)});
      const Operand branches[] = {{branch.consequent, branch.consequent->span},
                                  {branch.alternative, branch.alternative->span}};
      return choice(branches, expected);
    }
    default: return is(types_.error());
  }
}

const Type* Checker::variable(const Binder& binder) {
  const Type*& type = table_[&binder];
  if (!type && binder.declaration) type = read(*typing::declared_type(program_, binder));
  return type ? type : types_.error();
}

const Type* Checker::lambda(Lambda& node, Expected expected) {
  if (const Type* wanted = expected_as(expected, Tag::Function)) {
    const Type* from = parameter(node, expected, wanted->parameter());
    if (derivation_.is_on()) derivation_.conclude(types_.function(from, wanted->result()));
    term(*node.body, expected.part(wanted->result()));
    return expected.type;
  }
  const Type* from = parameter(node, expected, nullptr);
  const Type* to =
      term(*node.body,
           {from->has_error || expected_as(expected, Tag::Error) ? types_.error() : nullptr});
  return conclude(node, types_.function(from, to), expected);
}

/// Gives the parameter of `node` its written type, or else the `given` type of its argument.
const Type* Checker::parameter(Lambda& node, Expected expected, const Type* given) {
  const auto& [binder, annotation, passing] = node.parameter;
  const Type* type = annotation ? read(*annotation) : given;
  if (annotation && given) {
    const Type* result = expand(expected.type)->result();
    conclude(annotation->span, types_.function(type, result), expected);
  } else if (!type && assumed()) {
    type = assumed();
  } else if (!type && !expected && binder && !binder->generated) {
    const std::string name = binder->name.str();
    diagnostics_.error(binder->span, "cannot tell the type of the parameter " + quote(name))
        .hint(annotation_hint("write " + quote("(" + name + " : TYPE)") +
                              ", give the definition a signature" + or_use_inference()));
    type = types_.error();
  } else if (!type) {
    type = cannot_infer(node.span, "function", expected);
  }
  if (binder) table_[binder] = type;
  return type;
}

const Type* Checker::application(Node& node, Expected expected) {
  const Type* type = call(node, expected);
  if (derivation_.is_on()) derive_result(node);
  if (!table_[&node]) table_[&node] = type;
  // No rule is applied to a partial application, so its type follows from that of the whole.
  for (auto* outer = node.as<Apply>(); outer && !table_[outer->function];
       outer = outer->function->as<Apply>()) {
    const Type* argument = table_[outer->argument];
    table_[outer->function] = types_.function(argument ? argument : types_.error(), table_[outer]);
  }
  return type;
}

const Type* Checker::call(Node& node, Expected expected) {
  Node* head = &node;
  std::vector<Operand> operands = operands_of(head);
  if (is_loop(*head, operands)) return loop(*head, operands, expected);
  if (Loop* again = open_loop(*head))
    return recursive_call(*again, *head, operands, node.span, expected);
  if (schematic_arity(*head)) return schematic(*head, std::move(operands), node.span, expected);

  const Type* function = head->is<Variable>() || head->is<Builtin>() ? named(*head) : infer(*head);
  table_[head] = function;
  return conclude(node, apply(function, head->span, operands), expected);
}

/// The type of a variable, or of a built-in that has only one.
const Type* Checker::named(const Node& head) {
  const auto step = derivation_.term(head);
  const auto* builtin = head.as<Builtin>();
  const Type* type = builtin ? builtins_[builtin->id] : variable(*head.cast<Variable>().binder);
  if (!type) type = builtins_[builtin->id] = read(*typing::type_of_builtin(program_, builtin->id));
  derivation_.conclude(type);
  return type;
}

std::vector<Checker::Operand> Checker::operands_of(Node*& head) {
  std::vector<Operand> operands;
  for (; head->is<Apply>() && head->cast<Apply>().passing != Passing::Type;
       head = head->cast<Apply>().function) {
    operands.push_back({head->cast<Apply>().argument, head->cast<Apply>().argument->span});
  }
  std::ranges::reverse(operands);
  return operands;
}

const Type* Checker::apply(const Type* function, Span head, Operands operands) {
  const Type* type = function;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    type = expand(type);
    if (type->is(Tag::Function)) {
      operand(operands[i], {type->parameter(), head});
      type = type->result();
      continue;
    }
    if (type->is(Tag::Forall)) {
      diagnostics_.error(operands[i].span, "expected a type argument for " + show(type))
          .hint("write `@TYPE` before this argument");
    } else if (!is_void(type)) {
      typing::report_surplus(diagnostics_, head, show(function), i, operands.size(),
                             operands[i].span);
    }
    if (!is_void(type)) type = types_.error();
    operand(operands[i], {type->has_error ? type : nullptr});
  }
  return type;
}

const Type* Checker::tuple(Tuple& node, Expected expected) {
  const Type* wanted = expected_as(expected, Tag::Tuple);
  if (wanted && wanted->parts.size() != node.elements.size()) wanted = nullptr;
  Parts parts;
  for (Node* element : node.elements) {
    const Type* part = wanted ? wanted->parts[parts.size()] : expected_as(expected, Tag::Error);
    parts.push_back(term(*element, expected.part(part)));
  }
  return types_.make({.tag = Tag::Tuple, .parts = parts});
}

const Type* Checker::list(List& node, Expected expected) {
  const Type* wanted = expected_as(expected, BuiltinId::ListType);
  const Type* element = wanted ? wanted->parts[0] : expected_as(expected, Tag::Error);
  std::vector<Operand> elements;
  for (Node* each : node.elements) elements.push_back({each, each->span});
  element = choice(elements, expected.part(element));
  if (!element) element = assumed();
  return element ? types_.list(element) : cannot_infer(node.span, "empty list", expected);
}

/// A field is inferred if it can be, so that a mismatch is told of the record as a whole.
const Type* Checker::record(Record& node, Expected expected) {
  const Type* wanted = expected_as(expected, Tag::Record);
  Parts parts;
  std::vector<Symbol> labels;
  for (const auto& [label, span, value] : node.fields) {
    const Type* part = wanted ? types_.member(wanted, label) : expected_as(expected, Tag::Error);
    parts.push_back(term(*value, expected.part(part && needs_type(*value) ? part : nullptr)));
    labels.push_back(label);
  }
  return types_.make({.tag = Tag::Record, .parts = parts, .labels = labels});
}

const Type* Checker::projection(Project& node) {
  const Type* written = infer(*node.subject);
  const Type* subject = expand(written);
  if (is_void(subject)) return subject;
  if (node.label && subject->is(Tag::Record)) {
    if (const Type* field = types_.member(subject, node.label)) return field;
    report_no_label(node.span, written, node.label);
  } else if (!node.label && subject->is(Tag::Tuple) && node.index < subject->parts.size()) {
    return subject->parts[node.index];
  } else {
    const std::string wanted = node.label ? "a record with the field " + quote(node.label.text())
                                          : "a tuple with a part " + std::to_string(node.index);
    diagnostics_.error(node.span, "expected " + wanted + ", found " + show(written));
  }
  return types_.error();
}

const Type* Checker::variant(Variant& node, Expected expected) {
  const Type* wanted = expected_as(expected, Tag::Variant);
  if (const Type* payload = wanted ? types_.member(wanted, node.label) : nullptr) {
    term(*node.payload, expected.part(payload));
    return expected.type;
  }
  // Only subtyping can widen the type with just this label to the one that is wanted later.
  if (bottom() && !wanted && !expected_as(expected, Tag::Error)) {
    const Type* payload = infer(*node.payload);
    return types_.make({.tag = Tag::Variant, .parts = {&payload, 1}, .labels = {&node.label, 1}});
  }
  wanted ? report_no_label(node.span, expected.type, node.label)
         : void(cannot_infer(node.span, "variant", expected));
  return term(*node.payload, {types_.error()});
}

/// The type of whichever of the branches is taken. Those that cannot be inferred are checked
/// against the others. Null if nothing tells.
const Type* Checker::choice(Operands branches, Expected expected) {
  if (branches.empty()) return expected ? expected.type : bottom();
  std::vector<const Operand*> waiting;
  std::vector<Branch> inferred;
  for (const Operand& branch : branches) {
    if (expected || needs_type(branch)) {
      waiting.push_back(&branch);
    } else {
      inferred.push_back(
          {operand(branch, {}), branch.span, branch.fields.empty() ? branch.node : nullptr});
    }
  }
  Expected common = expected;
  if (!inferred.empty()) {
    const auto is_faulty = [](const Branch& branch) { return branch.type->has_error; };
    common = {std::ranges::any_of(inferred, is_faulty) ? types_.error() : join(inferred),
              inferred[0].span};
    for (const Branch& branch : inferred) {
      if (branch.term) derive_conversion(*branch.term, common.type);
    }
  }
  for (const Operand* branch : waiting) common.type = operand(*branch, common);
  return common.type;
}

const Type* Checker::cannot_infer(Span span, const std::string& what, Expected expected) {
  if (!expected) {
    diagnostics_.error(span, "cannot tell the type of this " + what)
        .hint(annotation_hint(
            "annotate it, as in `(... : TYPE)`, or give the definition a signature"));
  } else if (!expected.type->has_error) {
    const std::string shown = show(expected.type);
    typing::note_origin(
        diagnostics_.error(span, "expected " + shown + ", which this " + what + " is not"),
        expected.reason, shown + " is expected because of this");
  }
  return types_.error();
}

void Checker::report_no_label(Span span, const Type* type, Symbol label) {
  Suggestion suggestion(label.text());
  for (const Symbol each : expand(type)->labels) suggestion.consider(each.text());
  const char* noun = expand(type)->is(Tag::Record) ? " has no field " : " has no label ";
  diagnostics_.error(span, show(type) + noun + quote(label.text())).hint(suggestion.hint());
}

bool Checker::needs_type(const Node& node) {
  program_.context.check_stack(node.span);
  std::optional<bool>& inferable = inferable_[&node];
  if (!inferable) inferable = is_inferable(node);
  return !*inferable;
}

bool Checker::is_inferable(const Node& node) {
  const auto inferable = [&](const Node* part) { return !needs_type(*part); };
  switch (node.kind) {
    case Kind::Lambda: {
      const Parameter& parameter = node.cast<Lambda>().parameter;
      return (parameter.type || parameter.passing == Passing::Type) &&
             inferable(node.cast<Lambda>().body);
    }
    case Kind::Let: return inferable(node.cast<Let>().body);
    case Kind::If:
      return inferable(node.cast<If>().consequent) || inferable(node.cast<If>().alternative);
    case Kind::Case: return std::ranges::any_of(node.cast<Case>().arms, inferable, &Arm::body);
    case Kind::Tuple: return std::ranges::all_of(node.cast<Tuple>().elements, inferable);
    case Kind::Record:
      return std::ranges::all_of(node.cast<Record>().fields, inferable, &Field::value);
    case Kind::List:
      return node.cast<List>().elements.empty()
                 ? bottom() != nullptr
                 : std::ranges::any_of(node.cast<List>().elements, inferable);
    case Kind::Variant: return bottom() && inferable(node.cast<Variant>().payload);
    default: {
      Node* head = const_cast<Node*>(&node);
      const std::vector<Operand> operands = operands_of(head);
      if (open_loop(*head)) return false;
      return !schematic_arity(*head) || is_inferable(*head, operands);
    }
  }
}

}  // namespace lmf::bidirectional
