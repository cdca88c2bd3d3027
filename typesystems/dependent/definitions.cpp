// The elaboration of definitions: local ones, recursive groups, and the types left to inference.
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <ranges>

#include "elaborator.hpp"
#include "quote.hpp"

namespace lmf::dependent {

using Tag = Term::Tag;

namespace {

/// Collects the unknowns in types under `depth` variables. Quoting then takes those that are
/// `chosen` for further variables, in order.
class Generalizer : public Quoter {
 public:
  Generalizer(Evaluator& evaluator, std::uint32_t depth) : Quoter(evaluator), depth_(depth) {}

  std::vector<const Meta*> unknowns_in(Value* type) {
    quote(type, depth_);
    return std::exchange(found_, {});
  }
  const Term* over(std::vector<const Meta*> chosen, Value* type) {
    chosen_ = std::move(chosen);
    return quote(type, depth_ + chosen_.size());
  }

 private:
  const Term* spine(Value* value, std::uint32_t depth) override {
    if (value->head != Value::Tag::Meta) return as_written(value, depth);
    if (Value* solution = evaluator_.step(value)) return quote(solution, depth);
    const Meta* meta = head_of(value)->meta;
    if (const auto place = std::ranges::find(chosen_, meta); place != chosen_.end())
      return variable(depth_ + (place - chosen_.begin()), depth);
    if (std::ranges::count(found_, meta) == 0) found_.push_back(meta);
    return as_written(value, depth);
  }

  const std::uint32_t depth_;
  std::vector<const Meta*> found_;
  std::vector<const Meta*> chosen_;
};

std::string variable_name(std::size_t number) {
  constexpr std::size_t letters = 26;
  const std::string letter(1, static_cast<char>('a' + number % letters));
  return number < letters ? letter : letter + std::to_string(number / letters);
}

}  // namespace

Value* Elaborator::signature_of(const syntax::Definition& definition) {
  return definition.signature ? value_of(check_type(*definition.signature)) : nullptr;
}

Value* Elaborator::unknown_type_of(const Binder* name) {
  return value_of(hole(name->span, universe(), "the type of", name));
}

Typed Elaborator::let(syntax::Let& node, Value* expected) {
  const Block block(*this);
  std::vector<Term> lets;
  for (const syntax::Group* group : node.groups) {
    const Progress start = progress();
    if (group->recursive) {
      knot(*group, lets);
    } else {
      for (const syntax::Definition* each : group->definitions) {
        const auto [term, type] = elaborate(*each->value, signature_of(*each));
        define_local(each->binder, term, type, lets);
      }
    }
    for (const syntax::Definition* each : group->definitions) {
      const Local& local = *meanings_[each->binder].local;
      const Scheme scheme = each->signature ? Scheme{} : generalize(local.type, start);
      if (scheme.lambdas.empty()) continue;
      derivation_.declare(*each->binder, derivation_.note(local.type, local.outer));
      const auto step = derivation_.follow(*each->value, "Gen", here(scheme.type));
      const Term* use = evaluator_.index(scope_.depth + scheme.lambdas.size() - local.level - 1);
      define_local(each->binder, under(scheme.lambdas, use), scheme.type, lets);
    }
  }
  Typed result = elaborate(*node.body, expected);
  result.term = under(lets, result.term);
  return result;
}

void Elaborator::define_local(const Binder* name, const Term* term, Value* type,
                              std::vector<Term>& lets) {
  bind(name, type, types_are_terms_ ? share(value_of(term), type, name) : value_of(term));
  lets.push_back({.tag = Tag::Let, .left = term, .name = name});
}

const Term* Elaborator::under(std::span<const Term> bindings, const Term* body) {
  for (Term binding : std::views::reverse(bindings)) {
    binding.right = body;
    body = evaluator_.make(binding);
  }
  return body;
}

/// The group `f = F; g = G` becomes `let all = fix (\all. NAMES (F, G)) in NAMES`, where NAMES is
/// `let f = all.1 in let g = all.2 in`. Erasure finds the group in that again.
void Elaborator::knot(const syntax::Group& group, std::vector<Term>& lets) {
  const std::size_t count = group.definitions.size();
  std::vector<Value*> types;
  for (const syntax::Definition* each : group.definitions) {
    Value* stated = signature_of(*each);
    types.push_back(stated ? stated : unknown_type_of(each->binder));
  }
  Value* whole = types.back();
  for (Value* type : std::views::reverse(types) | std::views::drop(1))
    whole = evaluator_.simple_type(Tag::Sigma, type, whole);
  const auto name_members = [&](std::vector<Term>& into) {
    for (std::size_t i = 0; i < count; ++i) {
      const Term* part = evaluator_.index(i);
      for (std::size_t step = 0; step < std::min(i + 1, count - 1); ++step)
        part = evaluator_.make(Term{.tag = Tag::Project, .index = step < i, .left = part});
      define_local(group.definitions[i]->binder, part, types[i], into);
    }
  };

  const Term* type = hole(group.span, universe(), "the type of these definitions");
  expect(group.span, whole, value_of(type));
  const Term* function = nullptr;
  {
    const Block block(*this);
    bind(nullptr, whole);
    std::vector<Term> names{{.tag = Tag::Lambda}};
    name_members(names);
    std::vector<const Term*> members(count);
    for (std::size_t i = 0; i < count; ++i)
      members[i] = check(*group.definitions[i]->value, types[i]);
    const Term* tuple = members.back();
    for (const Term* member : std::views::reverse(members) | std::views::drop(1))
      tuple = evaluator_.make(Term{.tag = Tag::Pair, .left = member, .right = tuple});
    function = under(names, tuple);
  }
  const Term* fix = evaluator_.call(evaluator_.builtin(BuiltinId::Fix), type, Passing::Implicit);
  define_local(nullptr, evaluator_.call(fix, function), whole, lets);
  lets.back().index = count;
  name_members(lets);
}

std::vector<Global*> Elaborator::define(const syntax::Group& group) {
  const Progress start = progress();
  std::vector<Global*> globals;
  const auto kind = group.recursive ? Value::Tag::Recursive : Value::Tag::Global;
  absl::InlinedVector<const Term*, 1> terms;
  try {
    for (const syntax::Definition* each : group.definitions) {
      const std::size_t first_meta = evaluator_.metas.size();
      Value* type = signature_of(*each);
      const bool is_stated = type && !has_unknowns(first_meta);
      if (!type && group.recursive) type = unknown_type_of(each->binder);
      publish(*globals.emplace_back(evaluator_.declare(kind, each->binder, type)));
      globals.back()->is_stated = is_stated;
      if (group.recursive) derivation_.declare(*each->binder, here(type));
    }
    for (const syntax::Definition* each : group.definitions) {
      Value*& type = globals[terms.size()]->type;
      const Typed value = elaborate(*each->value, type);
      type = value.type;
      terms.push_back(value.term);
    }
    absl::InlinedVector<Scheme, 1> schemes;
    for (const syntax::Definition* each : group.definitions) {
      Value* type = globals[schemes.size()]->type;
      schemes.push_back(each->signature ? Scheme{} : generalize(type, start));
      if (schemes.back().lambdas.empty()) continue;
      const auto step = derivation_.follow(*each->value, "Gen", here(schemes.back().type));
    }
    end_declaration(true);
    for (std::size_t i = 0; i < globals.size(); ++i) {
      evaluator_.define(*globals[i], terms[i]);
      if (schemes[i].lambdas.empty()) continue;
      globals[i] = evaluator_.declare(Value::Tag::Global, globals[i]->binder, schemes[i].type);
      evaluator_.define(*globals[i], under(schemes[i].lambdas, terms[i]));
      publish(*globals[i]);
    }
  } catch (const Rejected&) {
    // A signature is enough to check the uses by.
    for (const Global* each : globals) {
      if (!each->is_stated) meanings_[each->binder] = {};
      is_doubtful_[each->binder] = true;
    }
    throw;
  }
  for (const syntax::Definition* each : group.definitions)
    is_doubtful_[each->binder] = mentions_doubtful(*each->value);
  return globals;
}

Typed Elaborator::query(syntax::Node& node) {
  const Progress start = progress();
  const auto [term, type] = infer(node);
  const Scheme scheme = generalize(type, start);
  end_declaration(false);
  return {term, scheme.lambdas.empty() ? type : scheme.type};
}

/// Where types are not terms, no value depends on a type. So the term that has `type` stays as it
/// is, and ignores the new parameters.
Elaborator::Scheme Elaborator::generalize(Value* type, Progress since) {
  if (types_are_terms_ || !has_unknowns(since.metas)) return {};
  Generalizer generalizer(evaluator_, scope_.depth);
  std::vector<const Meta*> free = generalizer.unknowns_in(type);
  std::erase_if(free,
                [&](const Meta* each) { return each->id < since.metas || is_written(*each); });
  // An unknown is not free if an older one has come to mention it, or if its values are compared.
  const auto exclude = [&](Value* other) {
    if (free.empty()) return;
    for (const Meta* each : generalizer.unknowns_in(other)) std::erase(free, each);
  };
  for (const Meta* each : std::span(evaluator_.solved).subspan(since.solved)) {
    if (each->id < since.metas) exclude(each->value);
  }
  for (const auto& [where, compared] : comparisons_) exclude(compared);
  if (free.empty()) return {};

  Scheme scheme;
  std::vector<Term> quantifiers;
  for (std::size_t i = 0; i < free.size(); ++i) {
    const Binder* name = program_.bind(program_.context.intern(variable_name(i)), {});
    scheme.lambdas.push_back({.tag = Tag::Lambda, .passing = Passing::Type, .name = name});
    quantifiers.push_back({.tag = Tag::Pi,
                           .passing = Passing::Type,
                           .left = evaluator_.builtin(BuiltinId::TypeType),
                           .name = name});
  }
  scheme.type = value_of(under(quantifiers, generalizer.over(std::move(free), type)));
  return scheme;
}

Global* Elaborator::define(const syntax::Synonym& synonym) {
  const Block block(*this);
  for (const Binder* parameter : synonym.parameters) bind_type(parameter);
  const Term* term = check_type(*synonym.type);
  for (const Binder* parameter : std::views::reverse(synonym.parameters))
    term = binding(Tag::Lambda, Passing::Explicit, parameter, nullptr, term);
  Global* global = evaluator_.declare(Value::Tag::Global, synonym.binder,
                                      families_.kind(synonym.parameters.size()));
  evaluator_.define(*global, term);
  publish(*global);
  return global;
}

Global* Elaborator::declare(const syntax::External& external) {
  Value* type = value_of(check_type(*external.type));
  end_declaration(true);
  Global* global = evaluator_.declare(Value::Tag::Global, external.binder, type);
  publish(*global);
  return global;
}

}  // namespace lmf::dependent
