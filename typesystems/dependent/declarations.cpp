// The elaboration of data declarations: the type, its constructors and its eliminator.
#include <algorithm>
#include <ranges>

#include "elaborator.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::dependent {

using syntax::Data;
using syntax::Node;
using Storage = Constructor::Storage;
using Tag = Term::Tag;

namespace {

/// The result of a closed function type, after all its parameters.
Value* final_result(Evaluator& evaluator, Value* type) {
  std::uint32_t depth = 0;
  for (type = evaluator.reduce(type); type->tag == Value::Tag::Pi; ++depth) {
    evaluator.budget.spend();
    type = evaluator.reduce(evaluator.instantiate(type, evaluator.variable(depth)));
  }
  return type;
}

/// Looks for `variable` in an index, through `succ` and the fields that constructors store.
bool find_path(Evaluator& evaluator, const Value* variable, Value* index,
               std::vector<Constructor::Descent>& path) {
  evaluator.descend();
  index = evaluator.reduce(index);
  if (index == variable) return true;
  const auto descend = [&](Constructor::Descent descent, Value* part) {
    path.push_back(descent);
    if (find_path(evaluator, variable, part, path)) return true;
    path.pop_back();
    return false;
  };
  if (index->is_successor()) return descend({}, index->right);
  const Constructor* constructor = constructor_of(index);
  Values arguments(evaluator.heap);
  if (!constructor || !gather_arguments(index, arguments)) return false;
  const std::size_t first = constructor->family->parameter_count;
  for (std::uint32_t i = 0; first + i < arguments.size(); ++i) {
    if (constructor->fields[i].storage == Storage::Stored &&
        descend({constructor, i}, arguments[first + i]))
      return true;
  }
  return false;
}

/// An implicit field is stored only if it is no type and the indices of `result` do not tell it.
void choose_storage(Evaluator& evaluator, Constructor::Field& field, const Local& local,
                    const Family& family, Value* result) {
  if (field.passing == Passing::Explicit) return;
  if (evaluator.reduce(local.type)->is(BuiltinId::TypeType)) {
    field.storage = Storage::Erased;
    return;
  }
  Values arguments(evaluator.heap);
  gather_arguments(result, arguments);
  std::vector<Constructor::Descent> path;
  for (std::uint32_t i = family.parameter_count; i < arguments.size(); ++i) {
    if (!find_path(evaluator, evaluator.variable(local.level), arguments[i], path)) continue;
    field = {field.passing, field.name, Storage::Forced, i, evaluator.context.arena.copy(path)};
    return;
  }
}

}  // namespace

Family& Elaborator::declare_type(const Data& data) {
  Value* type = families_.kind(data.parameters.size());
  if (data.signature) {
    type = value_of(check_type(*data.signature));
    end_declaration(true);
    if (!final_result(evaluator_, type)->is(BuiltinId::TypeType))
      reject(data.signature->span, "the type of a data type must end in `Type`");
  }
  auto& family = *program_.context.arena.make<Family>(Family::Shape::Declared);
  family.global = evaluator_.declare(Value::Tag::Constant, data.binder, type);
  family.global->family = &family;
  family.parameter_count = data.parameters.size();
  publish(*family.global);
  return family;
}

void Elaborator::declare_constructors(const Data& data, Family& family) {
  const Block block(*this);
  // A constructor takes the parameters of its type implicitly.
  const Passing passing = types_are_terms_ ? Passing::Implicit : Passing::Type;
  std::vector<Term> parameters;
  Value* type = family.global->type;
  for (const Binder* name : data.parameters) {
    Value* pi = evaluator_.reduce(type);
    parameters.push_back(
        {.tag = Tag::Pi, .passing = passing, .left = quoted(pi->domain), .name = name});
    type = evaluator_.instantiate(pi, types_are_terms_ ? bind(name, pi->domain) : bind_type(name));
  }
  std::vector<Constructor> constructors;
  for (const Data::Constructor& each : data.constructors) {
    const std::uint32_t index = each.binder->index;
    Node& stated = data.signature ? *data.constructor_types[index] : plain_type(data, each);
    const Term* own_type = check_type(stated);
    end_declaration(true);
    Value* whole = evaluator_.delay(under(parameters, own_type), nullptr);
    constructors.push_back({evaluator_.declare(Value::Tag::Constant, each.binder, whole), &family,
                            index, fields_of(family, stated, own_type)});
  }
  family.constructors = program_.context.arena.copy(constructors);
  for (const Constructor& each : family.constructors) {
    each.global->constructor = &each;
    publish(*each.global);
  }
  if (data.eliminator) define_eliminator(data);
}

/// The type of a constructor that lists only its fields, in the scope of the parameters.
Node& Elaborator::plain_type(const Data& data, const Data::Constructor& constructor) {
  Node* type = syntax::type_of_member(program_, data, *constructor.binder);
  for (std::size_t i = 0; i < data.parameters.size(); ++i)
    type = type->cast<syntax::FunctionType>().result;
  return *type;
}

/// The variables in scope must be the parameters of `family`.
std::span<const Constructor::Field> Elaborator::fields_of(const Family& family, const Node& stated,
                                                          const Term* type) {
  const Block block(*this);
  std::vector<Constructor::Field> fields;
  std::vector<const Local*> locals;
  const Node* rest = &stated;
  for (; rest->is<syntax::FunctionType>(); rest = rest->cast<syntax::FunctionType>().result) {
    fields.push_back({type->passing, type->name ? type->name->name : Symbol()});
    bind(type->name, value_of(type->left));
    locals.push_back(scope_.innermost);
    type = type->right;
  }
  Value* result = evaluator_.reduce(value_of(type));
  const std::string name = quote(family.global->binder->name.text());
  if (family_of(result) != &family) {
    reject(rest->span, "a constructor of " + name + " must give a " + name + ", but this is " +
                           show(value_of(type)));
  }
  Values arguments(evaluator_.heap);
  gather_arguments(result, arguments);
  for (std::uint32_t i = 0; i < family.parameter_count; ++i) {
    if (unifier_.unify(arguments[i], evaluator_.variable(i), scope_.depth)) continue;
    reject(
        rest->span,
        "expected the parameter " + show(evaluator_.variable(i)) + ", found " + show(arguments[i]),
        "what differs between constructors is an index, and goes after the colon of " + name);
  }
  for (std::size_t i = 0; i < fields.size(); ++i)
    choose_storage(evaluator_, fields[i], *locals[i], family, result);
  return program_.context.arena.copy(fields);
}

/// Defines it as `\handlers... value -> case value of | C fields... -> handler fields... | ...`.
void Elaborator::define_eliminator(const Data& data) {
  const Span span = data.binder->span;
  Arena& arena = program_.context.arena;
  const auto fresh = [&] { return program_.bind(program_.context.intern("x"), span); };
  std::vector<Binder*> parameters;
  std::vector<syntax::Arm> arms;
  for (const auto& [binder, fields] : data.constructors) {
    Node* pattern = program_.use(binder, span);
    Node* body = program_.use(parameters.emplace_back(fresh()), span);
    for (std::size_t i = 0; i < fields.size(); ++i) {
      Binder* field = fresh();
      pattern =
          program_.make<syntax::Apply>(span, pattern, program_.make<syntax::Bind>(span, field));
      body = program_.make<syntax::Apply>(span, body, program_.use(field, span));
    }
    arms.push_back({span, arena.copy({pattern}), nullptr, body});
  }
  Node* subject = program_.use(parameters.emplace_back(fresh()), span);
  Node* value = program_.make<syntax::Case>(span, arena.copy({subject}), arena.copy(arms));
  for (Binder* parameter : std::views::reverse(parameters))
    value = program_.make<syntax::Lambda>(span, syntax::Parameter{parameter}, value);
  Node* type = syntax::type_of_member(program_, data, *data.eliminator);
  const Block block(*this);
  scope_ = {};
  define(*program_.group(span, program_.define(data.eliminator, value, type), false));
}

}  // namespace lmf::dependent
