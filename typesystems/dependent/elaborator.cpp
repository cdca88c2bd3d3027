#include "elaborator.hpp"

#include <algorithm>

#include "lmf/typing/typing.hpp"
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

}  // namespace

void Elaborator::begin_declaration(Span where) {
  derivation_.settle();
  evaluator_.begin_declaration();
  evaluator_.budget.where = where;
  first_meta_ = evaluator_.metas.size();
  is_in_type_ = false;
  has_shown_doubtful_ = false;
  comparisons_.clear();
}

bool Elaborator::has_unknowns(std::size_t first_meta) const {
  return std::any_of(evaluator_.metas.begin() + first_meta, evaluator_.metas.end(),
                     [](const Meta* meta) { return !meta->solution; });
}

bool Elaborator::admits_equality(Value* type) {
  evaluator_.descend();
  type = evaluator_.reduce(type);
  if (type->tag == Value::Tag::Sigma)
    return admits_equality(type->domain) && admits_equality(evaluator_.instantiate(type, type));
  if (type->head == Value::Tag::Meta) return true;
  if (type->tag == Value::Tag::Apply)
    return admits_equality(type->left) && admits_equality(type->right);
  return type->tag == Value::Tag::Primitive || type->tag == Value::Tag::Constant;
}

void Elaborator::end_declaration(bool must_be_complete) {
  derivation_.settle();
  for (const auto& [where, type] : std::exchange(comparisons_, {})) {
    if (!admits_equality(type))
      reject(where, "values of type " + show(type) + " cannot be compared for equality");
  }
  // Where types are not terms, one that nothing constrains does not matter, as in `null []`.
  for (std::size_t i = first_meta_; !types_are_terms_ && i < evaluator_.metas.size(); ++i) {
    Meta& meta = *evaluator_.metas[i];
    if (meta.solution || is_written(meta)) continue;
    evaluator_.solve(meta, evaluator_.abstract(meta.arity, families_.tuple(0).global->use));
  }
  if (!must_be_complete) return;
  const bool lacks_other = std::any_of(
      evaluator_.metas.begin() + first_meta_, evaluator_.metas.end(),
      [](const Meta* each) { return !each->solution && each->origin.what != part_of_type; });
  std::vector<Span> reported;
  for (std::size_t i = first_meta_; i < evaluator_.metas.size(); ++i) {
    const Meta& meta = *evaluator_.metas[i];
    constexpr std::size_t most_reported = 10;
    if (meta.solution || reported.size() == most_reported ||
        std::ranges::count(reported, meta.origin.span) > 0) {
      continue;
    }
    // Whatever else is asked for is likely to settle the parts of a guessed type too.
    if (meta.origin.what == part_of_type && lacks_other) continue;
    reported.push_back(meta.origin.span);
    report_unsolved(meta);
  }
  if (!reported.empty()) throw Rejected();
  first_meta_ = evaluator_.metas.size();
}

void Elaborator::expect(Span where, Value* expected, Value* found) {
  evaluator_.budget.where = where;
  unifier_.obstacle = Unifier::Obstacle::None;
  if (unifier_.unify(expected, found, scope_.depth)) return;
  const char* hint = "";
  if (unifier_.obstacle == Unifier::Obstacle::Cycle)
    hint = "an unknown would have to contain itself";
  if (unifier_.obstacle == Unifier::Obstacle::Scope)
    hint = "an unknown would have to mention a variable that is not in its scope";
  reject(where, "expected " + show(expected) + ", found " + show(found), hint);
}

/// A derivation shows many types beside each other, so a name that the source does not write must
/// not hide another, as in `n = succ n`.
const Binder* Elaborator::apart_from_scope(const Binder* name) {
  for (const Local* each = scope_.innermost; each; each = each->outer) {
    if (each->name && each->name->name == name->name)
      return apart_from_scope(program_.generate(name->name.str(), name->span));
  }
  return name;
}

Value* Elaborator::bind(const Binder* name, Value* type, Value* definition, bool visible) {
  if (name && !visible && derivation_.is_on()) name = apart_from_scope(name);
  const auto* local = program_.context.arena.make<Local>(name, type, scope_.innermost, scope_.depth,
                                                         scope_.parameter);
  if (name && visible) table_[name] = {type, scope_.innermost};
  if (name && visible) derivation_.bind(*name, type, scope_.innermost);
  Value* value = definition ? definition : evaluator_.variable(scope_.depth);
  scope_ = {local, definition || !types_are_terms_ ? scope_.parameter : local,
            evaluator_.extend(scope_.environment, value), scope_.depth + 1};
  if (name && visible) meanings_[name].local = local;
  return value;
}

Value* Elaborator::bind_type(const Binder* name, bool visible) {
  Value* value = bind(name, universe(), nullptr, visible);
  scope_.parameter = scope_.innermost;
  return value;
}

Value* Elaborator::bind_parameter(const Binder* name, Value* type, Passing passing, bool visible) {
  return passing == Passing::Type ? bind_type(name, visible) : bind(name, type, nullptr, visible);
}

const Term* Elaborator::quoted(Value* value) {
  return Quoter(evaluator_).quote(value, scope_.depth);
}

const Term* Elaborator::hole(Span span, Value* type, const char* what, const Binder* parameter) {
  Meta* meta = evaluator_.unknown({span, what, parameter, type, scope_.innermost}, 0);
  const Term* term = evaluator_.make(Term{.tag = Tag::Meta, .meta = meta});
  for (const Local* each = scope_.parameter; each; each = each->outer_parameter, ++meta->arity)
    term = evaluator_.call(term, evaluator_.index(scope_.depth - each->level - 1));
  return evaluator_.make(Term{.tag = Tag::Hole, .left = term});
}

Value* Elaborator::share(Value* value, Value* type, const Binder* name) {
  Value* shared = evaluator_.force(value_of(hole(evaluator_.budget.where, type, "this")));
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
  evaluator_.budget.where = node.span;
  noted(node, {nullptr, expected});
  const auto step = derivation_.term(node);
  derivation_.expect(here(expected));
  if (node.is<syntax::Hole>()) return hole(node.span, expected, written_hole);
  Value* shape = evaluator_.reduce(expected);
  auto* lambda = node.as<syntax::Lambda>();
  if (lambda && shape->tag == Value::Tag::Pi && binds_parameter_of(*lambda, *shape->term))
    return check_lambda(*lambda, shape);
  if (is_implicit_function(shape)) {
    const Block block(*this);
    const Term& pi = *shape->term;
    Noted* domain = here(shape->domain);
    derivation_.name("Implicit");
    // The variables of a `forall` are in scope in the definition that it is the signature of.
    Value* parameter =
        bind_parameter(pi.name, shape->domain, pi.passing, pi.passing == Passing::Type);
    const Term* body = check(node, evaluator_.instantiate(shape, parameter));
    derivation_.assume(node, domain, scope_.innermost->name);
    return binding(Tag::Lambda, pi.passing, pi.name, nullptr, body);
  }
  Typed found = noted(node, guided(node, expected));
  derivation_.conclude(here(found.type));
  if (found.type == expected) return found.term;
  if (!lambda) found = instantiated(node, fill_implicits(found, node.span));
  const auto conversion = derivation_.follow(node, "Conv", here(expected));
  const auto equation = derivation_.relate("Unify", here(found.type), "=", here(expected));
  expect(node.span, expected, found.type);
  return found.term;
}

const Term* Elaborator::check_type(Node& node) {
  const bool was_in_type = std::exchange(is_in_type_, true);
  const Term* type = check(node, universe());
  is_in_type_ = was_in_type;
  return type;
}

Typed Elaborator::elaborate(Node& node, Value* expected) {
  return expected ? Typed{check(node, expected), expected} : infer(node);
}

const Term* Elaborator::check_lambda(syntax::Lambda& node, Value* pi) {
  const auto& [name, annotation, passing] = node.parameter;
  if (annotation) expect(annotation->span, pi->domain, value_of(check_type(*annotation)));
  const Block block(*this);
  Value* parameter = bind_parameter(name, pi->domain, passing);
  return binding(Tag::Lambda, passing, name, nullptr,
                 check(*node.body, evaluator_.instantiate(pi, parameter)));
}

Typed Elaborator::infer(Node& node) {
  program_.context.check_stack(node.span);
  evaluator_.budget.where = node.span;
  const auto step = derivation_.term(node);
  const Typed found = guided(node, nullptr);
  derivation_.conclude(here(found.type));
  return noted(node, found);
}

Typed Elaborator::guided(Node& node, Value* expected) {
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
    case Kind::String:
      return {evaluator_.string(node.cast<syntax::String>().value),
              evaluator_.primitive(BuiltinId::StringType)};
    case Kind::Lambda: return infer_lambda(node.cast<syntax::Lambda>());
    case Kind::Apply: return application(node, expected);
    case Kind::Let: return let(node.cast<syntax::Let>(), expected);
    case Kind::If: return choice(node.cast<syntax::If>(), expected);
    case Kind::Case: return match(node.cast<syntax::Case>(), expected);
    case Kind::Tuple: return tuple(node.cast<syntax::Tuple>(), expected);
    case Kind::List: return list(node.cast<syntax::List>(), expected);
    case Kind::Record: return record(node.cast<syntax::Record>(), expected);
    case Kind::Variant: return variant(node.cast<syntax::Variant>(), expected);
    case Kind::RecordType:
      return labelled_type(Family::Shape::Record, node.cast<syntax::RecordType>().fields);
    case Kind::VariantType:
      return labelled_type(Family::Shape::Variant, node.cast<syntax::VariantType>().fields);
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
    case Kind::Extension: unsupported(node.cast<syntax::Extension>());
    default: reject(node.span, "this is not a term");
  }
}

Typed Elaborator::infer_instance(Node& node) {
  const Typed found = infer(node);
  // An implicit lambda is written to keep its parameter.
  const bool is_filled =
      !node.is<syntax::Lambda>() && is_implicit_function(evaluator_.resolve(found.type));
  return is_filled ? instantiated(node, fill_implicits(found, node.span)) : found;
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
  if (id == BuiltinId::Cons || id == BuiltinId::ListType) {
    const Family& lists = families_.list();
    const Global* global = id == BuiltinId::Cons ? lists.constructors[1].global : lists.global;
    return {global->use, global->type};
  }
  if (id == BuiltinId::TopType || id == BuiltinId::BottomType)
    unsupported(where, "`Top` or `Bot`", feature::subtyping);
  if (id >= BuiltinId::RefType || (id >= BuiltinId::Sequence && id <= BuiltinId::StreamTail))
    unsupported(where, "references, loops or streams", feature::effects);

  Value*& type = primitive_types_[static_cast<std::size_t>(id)];
  if (!type) {
    const Block block(*this);
    scope_ = {};
    const Term* own = type_of_primitive(evaluator_, program_, id);
    type = value_of(own ? own : check_type(*typing::type_of_builtin(program_, id)));
  }
  if (id != BuiltinId::Same) return {evaluator_.builtin(id), type};
  const Typed comparison = fill_implicits({evaluator_.builtin(id), type}, where);
  comparisons_.emplace_back(where, value_of(comparison.term->right));
  return comparison;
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
  bind_parameter(name, value_of(domain), passing);
  const Typed body = infer_instance(*node.body);
  const Term* result = quoted(body.type);
  return {binding(Tag::Lambda, passing, name, nullptr, body.term),
          evaluator_.evaluate(binding(Tag::Pi, passing, name, domain, result), outer)};
}

Typed Elaborator::infer_binding_type(Tag tag, const syntax::Parameter& parameter, Node& body) {
  const Term* domain = domain_of(parameter, body.span);
  const Block block(*this);
  const Local* outer_parameter = scope_.parameter;
  bind_parameter(parameter.binder, value_of(domain), parameter.passing);
  // What has no name cannot be mentioned, so no unknown need depend on it.
  if (!parameter.binder) scope_.parameter = outer_parameter;
  return {binding(tag, parameter.passing, parameter.binder, domain, check_type(body)), universe()};
}

Typed Elaborator::choice(syntax::If& node, Value* expected) {
  const Term* type = hole(node.span, universe(), "the type of this choice");
  Value* result = value_of(type);
  if (expected) expect(node.span, expected, result);
  const Term* term = evaluator_.call(evaluator_.builtin(BuiltinId::If), type, Passing::Implicit);
  term = evaluator_.call(term, check(*node.condition, evaluator_.primitive(BuiltinId::BoolType)));
  term = evaluator_.call(term, check(*node.consequent, result));
  return {evaluator_.call(term, check(*node.alternative, result)), expected ? expected : result};
}

}  // namespace lmf::dependent
