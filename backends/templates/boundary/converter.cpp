#include "boundary/converter.hpp"

#include <algorithm>
#include <ranges>
#include <set>

#include "boundary/calls.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

namespace {

Direction opposite(Direction direction) {
  return direction == Direction::ToCpp ? Direction::FromCpp : Direction::ToCpp;
}

bool always_differs(const Type& type) {
  return type.kind == Type::Kind::List || type.kind == Type::Kind::Function ||
         (constant_type_of(type) && constant_type_of(type)->to_cpp != Intrinsic::None) ||
         (type.kind == Type::Kind::Tuple && !type.parts.empty());
}

/// For a value that C++ hands in and that needs no rebuilding; `None` if any will do.
Intrinsic check_for(const Type& type) {
  if (const ConstantType* row = constant_type_of(type)) return row->from_cpp;
  switch (type.kind) {
    case Type::Kind::String: return Intrinsic::FromString;
    case Type::Kind::Data:
    case Type::Kind::Record:
    case Type::Kind::Variant: return Intrinsic::Unqualified;
    default: return Intrinsic::None;
  }
}

}  // namespace

Converter::Converter(Program& program) : program_(program) {
  for (const Family* family : program.data_types()) families_[family->name] = family;
}

bool Converter::differs(const Type* type) {
  if (always_differs(*type) || type->kind == Type::Kind::Parameter) return true;
  if (const auto known = differs_.find(type); known != differs_.end()) return known->second;
  program_.context.check_stack({});
  const Family* family = type->kind == Type::Kind::Data ? families_[type->name] : nullptr;
  if (type->kind == Type::Kind::Data && !family) return false;
  return differs_[type] = (family && differs(*family)) ||
                          std::any_of(type->parts.begin(), type->parts.end(),
                                      [&](const Type* part) { return differs(part); });
}

bool Converter::differs(const Family& family) {
  if (const auto known = differs_.find(&family); known != differs_.end()) return known->second;
  std::set<const void*> met;
  std::vector<const Type*> pending;
  const auto meet = [&](const Family* each) {
    if (!each || differs_.contains(each) || !met.insert(each).second) return;
    for (const Constructor* constructor : each->constructors) {
      for (const Field& field : constructor->fields) pending.push_back(field.type);
    }
  };
  for (meet(&family); !pending.empty();) {
    const Type* type = pending.back();
    pending.pop_back();
    if (!type || !met.insert(type).second) continue;
    const Family* named = type->kind == Type::Kind::Data ? families_[type->name] : nullptr;
    if (always_differs(*type) || (differs_.contains(named) && differs_[named])) {
      return differs_[&family] = true;
    }
    meet(named);
    pending.insert(pending.end(), type->parts.begin(), type->parts.end());
  }
  return differs_[&family] = false;
}

bool Converter::is_list_of_plain_values(const Type* type) {
  return type->kind == Type::Kind::List && (is_sequence(*type) || !differs(type->parts[0]) ||
                                            is_list_of_plain_values(type->parts[0]));
}

Expr* Converter::checked(const Type& type, Direction direction, Expr* value) {
  const ConstantType* row = constant_type_of(type);
  const Intrinsic check = direction == Direction::FromCpp ? check_for(type)
                          : row                           ? row->to_cpp
                                                          : Intrinsic::None;
  return check == Intrinsic::None ? value : call_intrinsic(program_, value->span, check, {value});
}

Expr* Converter::convert(const Type* type, Direction direction, Expr* value) {
  if (!type) return value;
  if (!differs(type) || constant_type_of(*type)) return checked(*type, direction, value);
  return program_.apply(value->span, converter(type, direction, value->span), {value});
}

/// The function for `subject`, a type or a family, which takes the converters of `family` first.
template <class Body>
Variable* Converter::define(const void* subject, const Family* family, Direction direction,
                            const Body& body) {
  Variable*& function = defined_[{subject, family, direction}];
  if (function) return function;
  function = program_.fresh(direction == Direction::ToCpp ? "to_cpp" : "from_cpp");
  std::vector<Variable*> parameters =
      fresh_parameters(program_, family ? 2 * family->parameters.size() : 0);
  Scope outer = std::exchange(scope_, {family, parameters});
  parameters.push_back(program_.fresh("value"));
  Expr* result = body(parameters.back());
  program_.definitions.push_back({function, program_.lambda(result->span, parameters, result)});
  scope_ = std::move(outer);
  return function;
}

Expr* Converter::converter(const Type* type, Direction direction, Span span) {
  program_.context.check_stack(span);
  if (type->kind == Type::Kind::Parameter && scope_.family) {
    const auto names = scope_.family->parameters;
    const std::size_t place = std::find(names.begin(), names.end(), type->name) - names.begin();
    if (place < names.size()) {
      return program_.use(scope_.converters[2 * place + static_cast<std::size_t>(direction)], span);
    }
  }
  Variable* function = define(type, scope_.family, direction, [&](Variable* value) {
    Expr* whole = checked(*type, direction, program_.use(value, span));
    if (!differs(type) || constant_type_of(*type)) return whole;
    Variable* parts = program_.fresh("value");
    return static_cast<Expr*>(
        program_.make<Let>(span, parts, whole, convert_parts(*type, direction, parts, span)));
  });
  return program_.apply(span, program_.use(function, span),
                        uses_of(program_, scope_.converters, span));
}

Expr* Converter::convert_parts(const Type& type, Direction direction, Variable* value, Span span) {
  Expr* whole = program_.use(value, span);
  std::vector<Arm> arms;
  // What lies under the other labels of an open type passes through as it is.
  const auto listed = type.parts.first(type.parts.size() - (type.is_open() ? 1 : 0));
  Expr* otherwise = nullptr;
  switch (type.kind) {
    case Type::Kind::List: return convert_list(type.parts[0], direction, whole);
    case Type::Kind::Function: return convert_function(type, direction, whole);
    case Type::Kind::Data: return convert_data(type, direction, whole);
    case Type::Kind::Record: {
      std::vector<Symbol> labels;
      std::vector<Expr*> fields;
      for (const Type* field : listed) {
        labels.push_back(field->name);
        Expr* part = program_.make<Project>(span, program_.use(value, span), field->name);
        fields.push_back(convert(field->parts[0], direction, part));
      }
      Expr* converted = program_.construct(span, program_.record(labels), fields);
      return type.is_open() ? program_.primitive(span, Operation::Overwrite, {whole, converted})
                            : converted;
    }
    case Type::Kind::Tuple:
      if (direction == Direction::FromCpp) {
        Expr* count = program_.make<Integer>(span, std::ssize(type.parts));
        whole = call_intrinsic(program_, span, Intrinsic::FromTuple, {whole, count});
      }
      arms.push_back(rebuild(program_.tuple(type.parts.size()),
                             {type.parts.begin(), type.parts.end()}, direction, span));
      break;
    case Type::Kind::Variant:
      for (const Type* each : listed) {
        arms.push_back(rebuild(program_.variant(each->name), {each->parts[0]}, direction, span));
      }
      if (type.is_open()) otherwise = program_.use(value, span);
      break;
    default: return whole;
  }
  return program_.make<Case>(span, whole, program_.context.arena.copy(arms), otherwise);
}

Arm Converter::rebuild(const Constructor* constructor, const std::vector<const Type*>& types,
                       Direction direction, Span span) {
  const std::vector<Variable*> fields = fresh_parameters(program_, types.size());
  std::vector<Expr*> converted;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    Expr* field = program_.use(fields[i], span);
    if (constructor->fields[i].lazy) field = program_.make<Force>(span, field);
    field = convert(types[i], direction, field);
    converted.push_back(constructor->fields[i].lazy ? program_.make<Delay>(span, field) : field);
  }
  return {constructor, program_.context.arena.copy(fields),
          program_.construct(span, constructor, converted)};
}

Expr* Converter::convert_list(const Type* element, Direction direction, Expr* list) {
  const Span span = list->span;
  const auto through = [&](Intrinsic intrinsic) {
    if (intrinsic != Intrinsic::None) list = call_intrinsic(program_, span, intrinsic, {list});
  };
  if (sort_of(*element) == Sort::Int) {
    const ConstantType& row = *constant_type_of(*element);
    through(direction == Direction::FromCpp ? row.sequence_from_cpp : Intrinsic::ToSequence);
    through(direction == Direction::FromCpp ? Intrinsic::FromSequence : row.sequence_to_cpp);
    return list;
  }
  if (direction == Direction::FromCpp) through(Intrinsic::FromList);
  const bool is_checked = direction == Direction::FromCpp && check_for(*element) != Intrinsic::None;
  if (differs(element) || is_checked) {
    list =
        call_intrinsic(program_, span, Intrinsic::Map, {converter(element, direction, span), list});
  }
  if (direction == Direction::ToCpp) through(Intrinsic::Pack);
  return list;
}

Expr* Converter::call_from_cpp(Expr* function, const std::vector<const Type*>& types,
                               std::vector<Expr*> arguments) {
  // Taking a list apart evaluates none of the program, so it need not wait until it is needed.
  std::vector<Binding> lists;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    // A constant is a template argument, which C++ has converted.
    if (sort_of(*types[i]) != Sort::Any) continue;
    arguments[i] = convert(types[i], Direction::FromCpp, arguments[i]);
    const bool is_only_checked = !differs(types[i]) && check_for(*types[i]) != Intrinsic::None;
    if (!is_list_of_plain_values(types[i]) && !is_only_checked) continue;
    lists.push_back({program_.fresh(is_only_checked ? "given" : "elements"), arguments[i]});
    arguments[i] = program_.use(lists.back().variable, arguments[i]->span);
  }
  Expr* call = call_with(program_, function, arguments);
  if (sort_of(*types.back()) == Sort::Any) call = convert(types.back(), Direction::ToCpp, call);
  for (const auto& [variable, value] : std::views::reverse(lists))
    call = program_.make<Let>(value->span, variable, value, call);
  return call;
}

Expr* Converter::convert_function(const Type& type, Direction direction, Expr* function) {
  const Span span = function->span;
  const std::vector<const Type*> types = arrows_of(&type);
  const std::vector<Variable*> parameters = fresh_parameters(program_, types.size() - 1);
  std::vector<Expr*> operands{function};
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    operands.push_back(
        convert(types[i], opposite(direction), value_of(program_, parameters[i], span)));
  }
  Expr* result = direction == Direction::FromCpp
                     ? call_intrinsic(program_, span, Intrinsic::Invoke, operands)
                     : call_with(program_, function, {operands.begin() + 1, operands.end()});
  Expr* lambda = program_.lambda(span, parameters, convert(types.back(), direction, result));
  return direction == Direction::FromCpp
             ? lambda
             : call_intrinsic(program_, span, Intrinsic::Quote, {lambda});
}

Expr* Converter::convert_data(const Type& type, Direction direction, Expr* value) {
  const Span span = value->span;
  const Family* family = families_[type.name];
  Variable* function = define(family, family, direction, [&](Variable* subject) {
    std::vector<Arm> arms;
    for (const Constructor* constructor : family->constructors) {
      std::vector<const Type*> types;
      for (const Field& field : constructor->fields) types.push_back(field.type);
      arms.push_back(rebuild(constructor, types, direction, span));
    }
    return program_.make<Case>(span, program_.use(subject, span),
                               program_.context.arena.copy(arms));
  });
  std::vector<Expr*> arguments;
  for (const Type* argument : type.parts) {
    arguments.push_back(converter(argument, Direction::FromCpp, span));
    arguments.push_back(converter(argument, Direction::ToCpp, span));
  }
  arguments.push_back(value);
  return program_.apply(span, program_.use(function, span), arguments);
}

}  // namespace lmf::templates
