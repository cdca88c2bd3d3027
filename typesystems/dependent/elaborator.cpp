#include "elaborator.hpp"

#include <algorithm>
#include <ranges>

#include "display.hpp"
#include "lmf/dialect.hpp"
#include "quote.hpp"

namespace lmf::dependent {

using syntax::Kind;
using syntax::Node;
using Tag = Term::Tag;

namespace {

bool is_implicit_function(const Value* type) {
  return type->tag == Value::Tag::Pi && type->term->passing != Passing::Explicit;
}

bool binds_parameter_of(const syntax::Lambda& lambda, const Term& pi) {
  return lambda.parameter.passing == pi.passing &&
         (!lambda.label || (pi.name && pi.name->name == lambda.label));
}

const char* plural_of(Kind kind) {
  switch (kind) {
    case Kind::Case: return "pattern matching";
    case Kind::String: return "strings";
    case Kind::List: return "built-in lists";
    default: return "records or variants";
  }
}

}  // namespace

void Elaborator::begin_declaration(Span where) {
  evaluator_.begin_declaration();
  evaluator_.where = where;
  first_meta_ = evaluator_.metas.size();
}

void Elaborator::end_declaration() {
  std::vector<Span> reported;
  for (std::size_t i = first_meta_; i < evaluator_.metas.size(); ++i) {
    const Meta& meta = *evaluator_.metas[i];
    constexpr std::size_t most_reported = 10;
    if (meta.solution || reported.size() == most_reported ||
        std::ranges::count(reported, meta.origin.span) > 0) {
      continue;
    }
    reported.push_back(meta.origin.span);
    report_unsolved(meta);
  }
  if (!reported.empty()) throw Rejected();
}

void Elaborator::report_unsolved(const Meta& meta) {
  const auto& [span, what, parameter, type, scope] = meta.origin;
  Diagnostic& error = program_.context.diagnostics.error(
      span, std::string("cannot infer ") + what +
                (parameter ? " " + quote(parameter->name.text()) : "") + ", of type " +
                quote(show(type, scope)));
  constexpr std::size_t most_shown = 20;
  std::vector<std::string> entries;
  for (const Local* local = scope; local && entries.size() < most_shown; local = local->outer) {
    if (local->name)
      entries.push_back(quote(local->name->name.str() + " : " + show(local->type, local->outer)));
  }
  std::string context;
  for (const std::string& entry : std::views::reverse(entries))
    context += (context.empty() ? "in scope here: " : ", ") + entry;
  error.hint(context);
}

std::string Elaborator::show(Value* value, const Local* scope) {
  return program_.dialect->print_type(
      *display(evaluator_, program_, value, scope, room_in_message));
}

void Elaborator::reject(Span where, std::string message, std::string hint) {
  program_.context.diagnostics.error(where, std::move(message)).hint(std::move(hint));
  throw Rejected();
}

void Elaborator::unsupported(Span where, const std::string& what) {
  reject(where, "the type system `dependent` has no " + what,
         "encode it with functions and pairs, or use `hm`, as in `--pipeline hm-eval`");
}

void Elaborator::expect(Span where, Value* expected, Value* found) {
  evaluator_.where = where;
  unifier_.obstacle = Unifier::Obstacle::None;
  if (unifier_.unify(expected, found, scope_.depth)) return;
  const char* hint = "";
  if (unifier_.obstacle == Unifier::Obstacle::Cycle)
    hint = "an unknown would have to contain itself";
  if (unifier_.obstacle == Unifier::Obstacle::Scope)
    hint = "an unknown would have to mention a variable that is not in its scope";
  reject(where, "expected " + show(expected) + ", found " + show(found), hint);
}

Value* Elaborator::bind(const Binder* name, Value* type, Value* definition, bool visible) {
  const auto* local = program_.context.arena.make<Local>(name, type, scope_.innermost, scope_.depth,
                                                         scope_.parameter);
  Value* value = definition ? definition : evaluator_.variable(scope_.depth);
  scope_ = {local, definition ? scope_.parameter : local,
            evaluator_.extend(scope_.environment, value), scope_.depth + 1};
  if (name && visible) meanings_[name].local = local;
  return value;
}

const Term* Elaborator::hole(Span span, Value* type, const char* what, const Binder* parameter) {
  Meta* meta = evaluator_.unknown({span, what, parameter, type, scope_.innermost}, 0);
  const Term* term = evaluator_.make(Term{.tag = Tag::Meta, .meta = meta});
  for (const Local* each = scope_.parameter; each; each = each->outer_parameter, ++meta->arity)
    term = evaluator_.call(term, evaluator_.index(scope_.depth - each->level - 1));
  return evaluator_.make(Term{.tag = Tag::Hole, .left = term});
}

Value* Elaborator::share(Value* value, Value* type, const Binder* name) {
  Value* shared = evaluator_.force(value_of(hole(evaluator_.where, type, "this")));
  head_of(shared)->meta->name = name;
  unifier_.solve(shared, value, scope_.depth, true);
  return shared;
}

const Term* Elaborator::binding(Tag tag, Passing passing, const Binder* name, const Term* left,
                                const Term* body) {
  return evaluator_.make(
      Term{.tag = tag, .passing = passing, .left = left, .right = body, .name = name});
}

const Term* Elaborator::check(Node& node, Value* expected) {
  program_.context.check_stack(node.span);
  evaluator_.where = node.span;
  if (node.is<syntax::Hole>()) return hole(node.span, expected, "this hole");
  Value* shape = evaluator_.reduce(expected);
  auto* lambda = node.as<syntax::Lambda>();
  if (lambda && shape->tag == Value::Tag::Pi && binds_parameter_of(*lambda, *shape->term))
    return check_lambda(*lambda, shape);
  if (is_implicit_function(shape)) {
    const Block block(*this);
    const Term& pi = *shape->term;
    // The variables of a `forall` are in scope in the definition that it is the signature of.
    Value* parameter = bind(pi.name, shape->domain, nullptr, pi.passing == Passing::Type);
    return binding(Tag::Lambda, pi.passing, pi.name, nullptr,
                   check(node, evaluator_.instantiate(shape, parameter)));
  }
  if (node.is<syntax::Let>()) return let(node.cast<syntax::Let>(), expected).term;
  if (node.is<syntax::If>()) return choice(node.cast<syntax::If>(), expected).term;
  if (auto* tuple = node.as<syntax::Tuple>(); tuple && tuple->elements.size() == 2) {
    if (const Term* pair = check_pair(tuple->elements, shape)) return pair;
  }
  Typed found = node.is<syntax::Apply>() ? application(node, expected) : infer(node);
  if (!lambda) found = fill_implicits(found, node.span);
  expect(node.span, expected, found.type);
  return found.term;
}

const Term* Elaborator::check_lambda(syntax::Lambda& node, Value* pi) {
  const auto& [name, annotation, passing] = node.parameter;
  if (annotation) expect(annotation->span, pi->domain, value_of(check_type(*annotation)));
  const Block block(*this);
  Value* parameter = bind(name, pi->domain);
  return binding(Tag::Lambda, passing, name, nullptr,
                 check(*node.body, evaluator_.instantiate(pi, parameter)));
}

/// Null if `expected` tells nothing about the components.
const Term* Elaborator::check_pair(std::span<Node*> elements, Value* expected) {
  if (expected->tag == Value::Tag::Sigma) {
    const Term* first = check(*elements[0], expected->domain);
    const Term* second = check(*elements[1], evaluator_.instantiate(expected, value_of(first)));
    return evaluator_.make(Term{.tag = Tag::Pair, .left = first, .right = second});
  }
  // Where types are not terms, a pair of types is the type of pairs.
  if (!expected->is(BuiltinId::TypeType) || program_.dialect->types_are_terms) return nullptr;
  return infer_binding_type(Tag::Sigma, {.type = elements[0]}, *elements[1]).term;
}

Typed Elaborator::infer(Node& node) {
  program_.context.check_stack(node.span);
  evaluator_.where = node.span;
  switch (node.kind) {
    case Kind::Error: throw Rejected();
    case Kind::Hole: {
      Value* type = value_of(hole(node.span, universe(), "the type of this hole"));
      return {check(node, type), type};
    }
    case Kind::Variable: return infer_variable(node.cast<syntax::Variable>());
    case Kind::Builtin: return infer_primitive(node.cast<syntax::Builtin>().id, node.span);
    case Kind::Boolean:
      return infer_primitive(
          node.cast<syntax::Boolean>().value ? BuiltinId::True : BuiltinId::False, node.span);
    case Kind::Integer:
      return {
          evaluator_.make(Term{.tag = Tag::Number, .number = node.cast<syntax::Integer>().value}),
          evaluator_.primitive(BuiltinId::IntType)};
    case Kind::Lambda: return infer_lambda(node.cast<syntax::Lambda>());
    case Kind::Apply: return application(node, nullptr);
    case Kind::Let: return let(node.cast<syntax::Let>(), nullptr);
    case Kind::If: return choice(node.cast<syntax::If>(), nullptr);
    case Kind::Tuple: return infer_pair(node.cast<syntax::Tuple>());
    case Kind::Project: return projection(node.cast<syntax::Project>());
    case Kind::Annotated: {
      Value* type = value_of(check_type(*node.cast<syntax::Annotated>().type));
      return {check(*node.cast<syntax::Annotated>().term, type), type};
    }
    case Kind::FunctionType: {
      const auto& function = node.cast<syntax::FunctionType>();
      return infer_binding_type(Tag::Pi, function.parameter, *function.result);
    }
    case Kind::PairType: {
      const auto& pair = node.cast<syntax::PairType>();
      return infer_binding_type(Tag::Sigma, pair.parameter, *pair.second);
    }
    case Kind::Foreign: {
      auto& source = node.cast<syntax::Foreign>();
      Value* type = value_of(check_type(*source.type));
      return {foreign_.declare(source, type)->use, type};
    }
    default: unsupported(node.span, plural_of(node.kind));
  }
}

Typed Elaborator::infer_instance(Node& node) {
  const Typed found = infer(node);
  return is_implicit_function(evaluator_.resolve(found.type)) ? fill_implicits(found, node.span)
                                                              : found;
}

Typed Elaborator::infer_variable(const syntax::Variable& node) {
  const auto [local, global] = meanings_[node.binder];
  if (global) return {global->use, global->type};
  if (local) return {evaluator_.index(scope_.depth - local->level - 1), local->type};
  if (program_.context.diagnostics.error_count() > 0) throw Rejected();
  reject(node.span, "nothing binds " + quote(node.name.text()) + " here",
         "give the definition a signature with `forall`");
}

Typed Elaborator::infer_primitive(BuiltinId id, Span where) {
  const auto place = static_cast<std::size_t>(id);
  primitive_types_.resize(std::max(primitive_types_.size(), place + 1));
  if (!primitive_types_[place]) {
    const Term* type = type_of_primitive(evaluator_, program_, id);
    if (!type) unsupported(where, "such built-in");
    primitive_types_[place] = evaluator_.evaluate(type, nullptr);
  }
  return {evaluator_.builtin(id), primitive_types_[place]};
}

const Term* Elaborator::domain_of(const syntax::Parameter& parameter, Span where) {
  if (parameter.type) return check_type(*parameter.type);
  if (parameter.passing == Passing::Type) return evaluator_.builtin(BuiltinId::TypeType);
  return parameter.binder
             ? hole(parameter.binder->span, universe(), "the type of", parameter.binder)
             : hole(where, universe(), "the type of this parameter");
}

Typed Elaborator::infer_lambda(syntax::Lambda& node) {
  if (node.label)
    reject(node.span, "no implicit parameter " + quote(node.label.text()) + " is expected here");
  const auto& [name, annotation, passing] = node.parameter;
  const Term* domain = domain_of(node.parameter, node.span);
  const Environment* outer = scope_.environment;
  const Block block(*this);
  bind(name, value_of(domain));
  const Typed body = infer_instance(*node.body);
  const Term* result = Quoter(evaluator_).quote(body.type, scope_.depth);
  return {binding(Tag::Lambda, passing, name, nullptr, body.term),
          evaluator_.evaluate(binding(Tag::Pi, passing, name, domain, result), outer)};
}

Typed Elaborator::infer_binding_type(Tag tag, const syntax::Parameter& parameter, Node& body) {
  const Term* domain = domain_of(parameter, body.span);
  const Block block(*this);
  const Local* outer_parameter = scope_.parameter;
  bind(parameter.binder, value_of(domain));
  // What has no name cannot be mentioned, so no unknown need depend on it.
  if (!parameter.binder) scope_.parameter = outer_parameter;
  return {binding(tag, parameter.passing, parameter.binder, domain, check_type(body)), universe()};
}

Typed Elaborator::infer_pair(syntax::Tuple& node) {
  if (node.elements.size() != 2) unsupported(node.span, "tuples but pairs");
  const Typed first = infer_instance(*node.elements[0]);
  const Typed second = infer_instance(*node.elements[1]);
  return {evaluator_.make(Term{.tag = Tag::Pair, .left = first.term, .right = second.term}),
          share(evaluator_.simple_type(Tag::Sigma, first.type, second.type), universe())};
}

Typed Elaborator::let(syntax::Let& node, Value* expected) {
  const Block block(*this);
  std::vector<std::pair<const Binder*, const Term*>> definitions;
  for (const syntax::Group* group : node.groups) {
    if (group->definitions.size() > 1) unsupported(group->span, "mutual recursion");
    const syntax::Definition& definition = *group->definitions.front();
    Value* stated = definition.signature ? value_of(check_type(*definition.signature)) : nullptr;
    const auto [term, type] = define(definition, group->recursive, stated);
    bind(definition.binder, type, share(value_of(term), type, definition.binder));
    definitions.emplace_back(definition.binder, term);
  }
  Typed result = expected ? Typed{check(*node.body, expected), expected} : infer(*node.body);
  for (const auto& [name, term] : std::views::reverse(definitions))
    result.term = binding(Tag::Let, Passing::Explicit, name, term, result.term);
  return result;
}

Typed Elaborator::choice(syntax::If& node, Value* expected) {
  const Term* type = hole(node.span, universe(), "the type of this choice");
  Value* result = value_of(type);
  if (expected) expect(node.span, expected, result);
  const Term* term = evaluator_.call(evaluator_.builtin(BuiltinId::If), type, Passing::Implicit);
  term = evaluator_.call(term, check(*node.condition, evaluator_.primitive(BuiltinId::BoolType)));
  term = evaluator_.call(term, check(*node.consequent, result));
  return {evaluator_.call(term, check(*node.alternative, result)), result};
}

Typed Elaborator::define(const syntax::Definition& definition, bool is_recursive, Value* type) {
  if (!is_recursive)
    return type ? Typed{check(*definition.value, type), type} : infer(*definition.value);
  const Binder* name = definition.binder;
  const Term* own_type = hole(name->span, universe(), "the type of", name);
  if (type) expect(name->span, type, value_of(own_type));
  if (!type) type = value_of(own_type);
  const Block block(*this);
  bind(name, type);
  const Term* function =
      binding(Tag::Lambda, Passing::Explicit, name, nullptr, check(*definition.value, type));
  const Term* fix =
      evaluator_.call(evaluator_.builtin(BuiltinId::Fix), own_type, Passing::Implicit);
  return {evaluator_.call(fix, function), type};
}

Typed Elaborator::define(const syntax::Synonym& synonym) {
  const Block block(*this);
  for (const Binder* parameter : synonym.parameters) bind(parameter, universe());
  Typed result{check_type(*synonym.type), universe()};
  for (const Binder* parameter : std::views::reverse(synonym.parameters)) {
    result = {binding(Tag::Lambda, Passing::Explicit, parameter, nullptr, result.term),
              evaluator_.simple_type(Tag::Pi, universe(), result.type)};
  }
  return result;
}

}  // namespace lmf::dependent
