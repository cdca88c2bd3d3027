#include "lmf/unification/types.hpp"

#include <algorithm>

namespace lmf::unification {
namespace {

using Tag = Type::Tag;
using Reason = Clash::Reason;

/// Follows links while `goes_on`, and shortens the path for the next time.
template <class GoesOn>
Type* follow(Type* type, const GoesOn& goes_on) {
  Type* root = type;
  while (root->link && goes_on(root)) root = root->link;
  while (type != root) type = std::exchange(type->link, root);
  return root;
}

/// The one type that stands for all that have been unified with `type`.
Type* representative(Type* type) {
  return follow(type, [](const Type*) { return true; });
}

Level highest_level(std::span<Type* const> parts) {
  Level level = ground;
  for (Type* part : parts) level = std::max(level, resolve(part)->level);
  return level;
}

bool have_same_head(const Type& left, const Type& right) {
  return left.tag == right.tag && left.tag != Tag::Rigid && left.builtin == right.builtin &&
         left.name == right.name && left.parts.size() == right.parts.size() &&
         left.construct == right.construct && std::ranges::equal(left.labels, right.labels);
}

}  // namespace

Type* resolve(Type* type) {
  if (type->tag != Tag::Variable) return type;
  return follow(type, [](const Type* step) { return step->tag == Tag::Variable; });
}

Type* expand(Type* type) {
  type = resolve(type);
  while (type->tag == Tag::Synonym) type = resolve(type->parts.back());
  return type;
}

bool Solver::first_visit(Type* type) {
  budget.spend_on_visit();
  return std::exchange(type->visit, visit_) != visit_;
}

Type* Solver::make(const Type& type) {
  budget.spend_on_part();
  return arena_.make<Type>(type);
}

Type* Solver::rigid(const syntax::Binder* name, Level level) {
  return make({.tag = Tag::Rigid, .level = level, .origin = name->span, .name = name});
}

Type* Solver::builtin(Span origin, syntax::BuiltinId id, std::initializer_list<Type*> arguments) {
  return compound({.form = Tag::Builtin, .builtin = id}, origin, arguments);
}

Type* Solver::function(Span origin, Type* from, Type* to) {
  return compound(Tag::Function, origin, std::initializer_list<Type*>{from, to});
}

Type* Solver::compound(Tag tag, Span origin, std::span<Type* const> parts,
                       const syntax::Binder* name) {
  return compound({.form = tag, .name = name}, origin, parts);
}

Type* Solver::compound(const typing::Head& head, Span origin, std::span<Type* const> parts) {
  return make({.tag = head.form,
               .builtin = head.builtin,
               .level = highest_level(parts),
               .origin = origin,
               .name = head.name,
               .parts = arena_.copy(parts),
               .labels = arena_.copy(head.labels),
               .construct = head.construct});
}

std::optional<Clash> Solver::unify(Type* expected, Type* found) {
  budget.spend_on_visit();
  Type* left = expand(expected);
  Type* right = expand(found);
  if (left == right) return std::nullopt;
  // A variable takes the synonym, not its meaning, so that messages keep the user's words.
  if (left->tag == Tag::Variable) return solve(left, resolve(found));
  if (right->tag == Tag::Variable) return solve(right, resolve(expected));
  if (left->tag == Tag::Error || right->tag == Tag::Error) return std::nullopt;
  if (!have_same_head(*left, *right)) return Clash{Reason::Different, left, right};
  if (left->parts.empty() || representative(left) == representative(right)) return std::nullopt;
  for (std::size_t i = 0; i < left->parts.size(); ++i) {
    if (const auto clash = unify(left->parts[i], right->parts[i])) return clash;
  }
  Type* root = representative(left);
  if (Type* other = representative(right); other != root) other->link = root;
  return std::nullopt;
}

std::optional<Clash> Solver::solve(Type* variable, Type* type) {
  ++visit_;
  if (auto clash = lower_levels(type, variable)) {
    if (clash->reason == Reason::Infinite) clash->found = type;
    return clash;
  }
  ++visit_;
  if (variable->needs_equality) {
    if (Type* unfit = require_equality(type)) return Clash{Reason::NoEquality, variable, unfit};
  }
  variable->link = type;
  return std::nullopt;
}

/// Also the occurs check. A part below the variable's level cannot contain it.
std::optional<Clash> Solver::lower_levels(Type* type, Type* variable) {
  type = resolve(type);
  if (type == variable) return Clash{Reason::Infinite, variable, type};
  if (type->level < variable->level || !first_visit(type)) return std::nullopt;
  if (type->tag == Tag::Variable) {
    type->level = variable->level;
  } else if (type->tag == Tag::Rigid) {
    if (type->level > variable->level) return Clash{Reason::Escapes, variable, type};
  } else {
    for (Type* part : type->parts) {
      if (const auto clash = lower_levels(part, variable)) return clash;
    }
    type->level = highest_level(type->parts);
  }
  return std::nullopt;
}

Type* Solver::require_equality(Type* type) {
  using Id = syntax::BuiltinId;
  type = expand(type);
  if (!first_visit(type) || type->tag == Tag::Error) return nullptr;
  if (type->tag == Tag::Variable) {
    type->needs_equality = true;
    return nullptr;
  }
  const auto is = [&](Id id) { return type->tag == Tag::Builtin && type->builtin == id; };
  if (is(Id::IntType) || is(Id::BoolType) || is(Id::StringType) || is(Id::RefType)) return nullptr;
  if (type->tag != Tag::Tuple && !is(Id::ListType)) return type;
  for (Type* part : type->parts) {
    if (Type* unfit = require_equality(part)) return unfit;
  }
  return nullptr;
}

void Solver::generalize(Type* type, Level level) {
  type = resolve(type);
  if (type->level <= level || type->level == generic) return;
  budget.spend_on_visit();
  for (Type* part : type->parts) generalize(part, level);
  type->level = type->tag == Tag::Variable ? generic : highest_level(type->parts);
}

void Solver::restrict(Type* type, Level level) { unify(variable(level), type); }

void Solver::make_template(Type* type) {
  type->level = generic;
  for (Type* part : type->parts) make_template(part);
}

Type* Solver::instantiate(Type* scheme, Level level, Span use) {
  ++visit_;
  return copy(scheme, level, use);
}

Type* Solver::apply_synonym(Type* synonym, std::span<Type* const> arguments) {
  ++visit_;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    synonym->parts[i]->visit = visit_;
    synonym->parts[i]->copy = arguments[i];
  }
  return copy(synonym, ground, {});
}

Type* Solver::copy(Type* type, Level level, Span use) {
  type = resolve(type);
  if (type->level != generic) return type;
  if (!first_visit(type)) return type->copy;
  Type* image = make({.tag = type->tag,
                      .builtin = type->builtin,
                      .needs_equality = type->needs_equality,
                      .origin = type->origin ? type->origin : use,
                      .name = type->name,
                      .parts = arena_.copy(type->parts),
                      .labels = type->labels,
                      .construct = type->construct});
  for (Type*& part : image->parts) part = copy(part, level, use);
  image->level = type->tag == Tag::Variable ? level : highest_level(image->parts);
  return type->copy = image;
}

}  // namespace lmf::unification
