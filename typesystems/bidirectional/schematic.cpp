// `if_`, `fix`, `error`, `::`, eliminators and the constructors of types with parameters work at
// many types. Each has a rule that reads the types off its operands and the expected type.
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "lmf/bidirectional/checker.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::bidirectional {

using namespace syntax;
using Tag = Type::Tag;

namespace {

const Data* data_of(const Node& head) {
  const Node* declaration =
      head.is<Variable>() ? head.cast<Variable>().binder->declaration : nullptr;
  return declaration ? declaration->as<Data>() : nullptr;
}

bool mentions(Context& context, Node& type, const Binder* variable) {
  bool found = false;
  walk(context, type, [&](const Node& node) {
    found = found || (node.is<Variable>() && node.cast<Variable>().binder == variable);
  });
  return found;
}

}  // namespace

std::optional<std::size_t> Checker::schematic_arity(const Node& head) {
  if (const auto* builtin = head.as<Builtin>()) {
    const BuiltinId id = builtin->id;
    if (id == BuiltinId::If || id == BuiltinId::Fix || id == BuiltinId::Fail ||
        id == BuiltinId::FailWith || id == BuiltinId::Cons || id == BuiltinId::Same) {
      return arity(id);
    }
  }
  const Data* data = data_of(head);
  if (!data) return std::nullopt;
  const Binder* binder = head.cast<Variable>().binder;
  if (binder == data->eliminator) return data->constructors.size() + 1;
  if (data->parameters.empty()) return std::nullopt;
  return data->constructors[binder->index].fields.size();
}

bool Checker::is_inferable(const Node& head, Operands operands) {
  if (operands.size() != *schematic_arity(head)) return operands.size() > *schematic_arity(head);
  const auto inferable = [&](const Operand& given) { return !needs_type(given); };
  if (const auto* builtin = head.as<Builtin>()) {
    if (builtin->id == BuiltinId::Fail || builtin->id == BuiltinId::FailWith)
      return bottom() != nullptr;
    if (builtin->id == BuiltinId::Same) return true;
    return std::ranges::any_of(operands.subspan(builtin->id == BuiltinId::If ? 1 : 0), inferable);
  }
  const Data& data = *data_of(head);
  const Binder* binder = head.cast<Variable>().binder;
  if (binder == data.eliminator) {
    return std::ranges::any_of(data.constructors, [&](const Data::Constructor& each) {
      return !handler_needs_type(*operands[each.binder->index].node, each.fields.size());
    });
  }
  const std::span<Data::Slot> fields = data.constructors[binder->index].fields;
  return std::ranges::all_of(data.parameters, [&](const Binder* parameter) {
    return std::ranges::any_of(fields, [&](const Data::Slot& field) {
      return mentions(program_.context, *field.type, parameter) &&
             inferable(operands[&field - fields.data()]);
    });
  });
}

bool Checker::needs_type(const Operand& operand) {
  return operand.node && handler_needs_type(*operand.node, operand.fields.size());
}

/// The parameters of a handler need no types, since the fields give them.
bool Checker::handler_needs_type(const Node& handler, std::size_t fields) {
  const Node* body = &handler;
  for (; fields > 0 && body->is<Lambda>(); --fields) body = body->cast<Lambda>().body;
  return needs_type(*body);
}

/// The type of `given` or, if it is a handler, of its result.
const Type* Checker::operand(const Operand& given, Expected expected) {
  if (expected) {
    const Expected whole = expected.part(types_.function(given.fields, expected.type));
    given.node ? term(*given.node, whole) : conclude(given.span, given.type, whole);
    return expected.type;
  }
  auto* handler = given.node && !given.fields.empty() ? given.node->as<Lambda>() : nullptr;
  if (!handler || handler->parameter.passing == Passing::Type) {
    std::vector<Operand> fields;
    fields.reserve(given.fields.size());
    for (const Type* field : given.fields) fields.push_back({nullptr, given.span, field});
    return apply(given.node ? infer(*given.node) : given.type, given.span, fields);
  }
  types_.budget.arrive(handler->span);
  const auto step = derivation_.term(*handler);
  const auto& [binder, annotation, passing] = handler->parameter;
  const Type* type = annotation ? conclude(annotation->span, given.fields[0], {read(*annotation)})
                                : given.fields[0];
  if (binder) table_[binder] = type;
  const Type* result = operand({handler->body, given.span, nullptr, given.fields.subspan(1)}, {});
  derivation_.conclude(table_[handler] = types_.function(type, table_[handler->body]));
  return result;
}

const Type* Checker::schematic(Node& head, std::vector<Operand> operands, Span span,
                               Expected expected) {
  const std::size_t count = *schematic_arity(head);
  if (operands.empty() && !expected) {
    if (const Type* scheme = scheme_of(head)) return scheme;
  }
  if (operands.size() > count) {
    const Type* function = saturated(head, Operands(operands).first(count), span, {});
    return conclude(span, apply(function, span, Operands(operands).subspan(count)), expected);
  }
  // The expected type tells what the operands that are left out will be.
  Expected result = expected;
  while (operands.size() < count) {
    const Type* wanted = expected_as(result, Tag::Function);
    if (!wanted) result.type = cannot_infer(span, "partial application", expected);
    operands.push_back({nullptr, span, wanted ? wanted->parameter() : result.type});
    if (wanted) result.type = wanted->result();
    if (!wanted) expected = result;
  }
  const Type* type = saturated(head, operands, span, result);
  return expected ? expected.type : type;
}

const Type* Checker::saturated(Node& head, Operands operands, Span span, Expected expected) {
  if (const Data* data = data_of(head)) {
    return head.cast<Variable>().binder == data->eliminator
               ? eliminate(head, operands, span, expected)
               : construct(head, operands, span, expected);
  }
  auto& builtin = head.cast<Builtin>();
  switch (builtin.id) {
    case BuiltinId::If: {
      const Type* condition =
          operand(operands[0], {types_.builtin(BuiltinId::BoolType), head.span});
      const Type* type = choice(operands.subspan(1), expected);
      derive_instance(head, operands, {condition, type, type}, type);
      return type;
    }
    case BuiltinId::Fail:
    case BuiltinId::FailWith: {
      Parts shown{operand(operands[0], {types_.builtin(BuiltinId::StringType), head.span})};
      if (builtin.id == BuiltinId::FailWith) shown.push_back(operand(operands[1], {}));
      const Type* type = expected ? expected.type : bottom();
      derive_instance(head, operands, shown, type);
      return type ? type : cannot_infer(span, "failure", expected);
    }
    case BuiltinId::Fix: {
      const Type* type = fixed_point(operands[0], expected);
      builtin.may_be_data = !expand(type)->is(Tag::Function);
      derive_instance(head, operands, {types_.function(type, type)}, type);
      return conclude(span, type, expected);
    }
    case BuiltinId::Same: return conclude(span, comparison(head, operands, span), expected);
    default: {
      const Type* list = cons(operands, expected);
      derive_instance(head, operands, {expand(list)->parts[0], list}, list);
      return conclude(span, list, expected);
    }
  }
}

const Type* Checker::comparison(const Node& head, Operands operands, Span span) {
  const Type* compared = choice(operands, {});
  derive_instance(head, operands, {compared, compared}, types_.builtin(BuiltinId::BoolType));
  std::vector<const Type*> parts{compared};
  for (absl::flat_hash_set<const Type*> seen; !parts.empty();) {
    const Type* part = expand(parts.back());
    parts.pop_back();
    if (!seen.insert(part).second || is_void(part)) continue;
    if (!part->is(BuiltinId::IntType) && !part->is(BuiltinId::BoolType) && !part->is(Tag::Tuple) &&
        !part->is(Tag::Variant)) {
      diagnostics_.error(span,
                         "values of type " + show(compared) + " cannot be compared for equality");
      break;
    }
    parts.insert(parts.end(), part->parts.begin(), part->parts.end());
  }
  return types_.builtin(BuiltinId::BoolType);
}

/// If `f : A -> B`, and a `B` will do for an `A`, then `fix f : B`.
const Type* Checker::fixed_point(const Operand& function, Expected expected) {
  if (expected && needs_type(function)) {
    operand(function, expected.part(types_.function(expected.type, expected.type)));
    return expected.type;
  }
  const Type* written = operand(function, {});
  const Type* type = expand(written);
  if (is_void(type)) return type;
  if (!type->is(Tag::Function)) {
    diagnostics_.error(function.span, "expected a function, found " + show(written));
    return types_.error();
  }
  conclude(function.span, written, {types_.function(type->parameter(), type->parameter())});
  return are_equal(type->parameter(), type->result()) ? type->parameter() : type->result();
}

const Type* Checker::cons(Operands operands, Expected expected) {
  const Operand& head = operands[0];
  const Operand& tail = operands[1];
  const Type* wanted = expected_as(expected, BuiltinId::ListType);
  const Type* element = wanted ? wanted->parts[0] : expected_as(expected, Tag::Error);
  if (element || needs_type(tail)) {
    element = operand(head, expected.part(element));
    return operand(tail, {types_.list(element), wanted ? expected.reason : head.span});
  }
  const Type* rest = operand(tail, {});
  if (!is_void(expand(rest)) && !expand(rest)->is(BuiltinId::ListType)) {
    diagnostics_.error(tail.span, "expected a list, found " + show(rest));
    rest = types_.error();
  }
  element = is_void(expand(rest)) ? rest : expand(rest)->parts[0];
  const Operand both[] = {{nullptr, tail.span, element}, head};
  return types_.list(choice(both, {}));
}

const Type* Checker::eliminate(const Node& head, Operands operands, Span span, Expected expected) {
  const Data& data = *data_of(head);
  const Operand& subject = operands.back();
  Parts arguments(data.parameters.size(), types_.error());
  if (arguments.empty()) {
    operand(subject, {types_.make({.tag = Tag::Data, .name = data.binder})});
  } else if (const Type* type = operand(subject, {}); expand(type)->name == data.binder) {
    arguments.assign(expand(type)->parts.begin(), expand(type)->parts.end());
  } else if (!type->has_error) {
    diagnostics_.error(subject.span, "expected a value of the type " +
                                         quote(data.binder->name.text()) + ", found " + show(type));
  }
  std::vector<Parts> fields;
  fields.reserve(data.constructors.size());
  std::vector<Operand> handlers(operands.begin(), operands.end() - 1);
  for (const Data::Constructor& each : data.constructors) {
    handlers[each.binder->index].fields = fields.emplace_back(fields_of(each.binder, arguments));
  }
  const Type* result = choice(handlers, expected);
  if (!result) return cannot_infer(span, "elimination", expected);
  if (derivation_.is_on()) {
    Parts parameters;
    for (const Parts& each : fields) parameters.push_back(types_.function(each, result));
    parameters.push_back(types_.make({.tag = Tag::Data, .name = data.binder, .parts = arguments}));
    derive_instance(head, operands, parameters, result);
  }
  return result;
}

const Type* Checker::construct(const Node& head, Operands operands, Span span, Expected expected) {
  const Binder* constructor = head.cast<Variable>().binder;
  const Data& data = *data_of_constructor(constructor);
  const Type* wanted = expected_as(expected, Tag::Data);
  std::vector<Operand> given(operands.begin(), operands.end());
  Parts arguments;
  if (wanted && wanted->name == data.binder) {
    arguments.assign(wanted->parts.begin(), wanted->parts.end());
  } else {
    arguments = find_arguments(constructor, given);
    if (std::ranges::count(arguments, nullptr) > 0) {
      std::ranges::fill(arguments, cannot_infer(span, quote(constructor->name.text()), expected));
    }
  }
  const Parts fields = fields_of(constructor, arguments);
  for (std::size_t i = 0; i < fields.size(); ++i)
    operand(given[i], {fields[i], wanted ? expected.reason : span});
  const Type* made = types_.make({.tag = Tag::Data, .name = data.binder, .parts = arguments});
  derive_instance(head, operands, fields, made);
  return conclude(span, made, expected);
}

/// The arguments of a data type as far as the constructor's operands tell them, and null beyond.
/// Each operand that it infers is replaced by its type.
Parts Checker::find_arguments(const Binder* constructor, std::vector<Operand>& operands) {
  const std::span<Binder*> parameters = data_of_constructor(constructor)->parameters;
  Substitution solution;
  Parts arguments;
  for (const Binder* parameter : parameters) {
    solution[parameter] = nullptr;
    arguments.push_back(types_.variable(parameter));
  }
  const Parts fields = fields_of(constructor, arguments);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (needs_type(operands[i])) continue;
    operands[i] = {nullptr, operands[i].span, operand(operands[i], {})};
    solve(fields[i], operands[i].type, solution);
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) arguments[i] = solution[parameters[i]];
  return arguments;
}

/// Fills in those variables of `pattern` whose places `actual` has.
void Checker::solve(const Type* pattern, const Type* actual, Substitution& solution) {
  types_.budget.spend_on_visit();
  pattern = expand(pattern);
  if (!pattern->has_free) return;
  if (pattern->is(Tag::Rigid)) {
    if (!solution[pattern->name] && actual->reach == 0) solution[pattern->name] = actual;
    return;
  }
  const bool is_error = actual->is(Tag::Error);
  if (!is_error && !have_same_shape(*pattern, *expand(actual))) return;
  for (std::size_t i = 0; i < pattern->parts.size(); ++i) {
    solve(pattern->parts[i], is_error ? actual : expand(actual)->parts[i], solution);
  }
}

}  // namespace lmf::bidirectional
