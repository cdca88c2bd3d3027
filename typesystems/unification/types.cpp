#include "lmf/unification/types.hpp"

#include <algorithm>
#include <array>
#include <vector>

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

bool is_plain_variable(const Type& type) {
  return type.tag == Tag::Variable && type.operand == Operand::None;
}

bool have_same_head(const Type& left, const Type& right) {
  return left.tag == right.tag && left.tag != Tag::Rigid && left.builtin == right.builtin &&
         left.name == right.name && left.parts.size() == right.parts.size() &&
         left.construct == right.construct && std::ranges::equal(left.labels, right.labels);
}

/// One of two rows that are being unified, with the labels that the other lacks.
struct Side {
  explicit Side(const Type& row) : rest(row.rest() ? expand(row.rest()) : nullptr) {}

  bool can_grow() const { return rest && (rest->tag == Tag::Variable || rest->tag == Tag::Error); }
  void add(const Type& row, std::size_t index) {
    own_labels.push_back(row.labels[index]);
    own_parts.push_back(row.parts[index]);
  }

  Type* rest;
  std::vector<Symbol> own_labels;
  std::vector<Type*> own_parts;
};

struct Comparison {
  Side left;
  Side right;
  /// The parts under the labels that both have.
  std::vector<std::pair<Type*, Type*>> shared = {};
};

/// Both rows have been flattened.
Comparison compare_labels(const Type& left, const Type& right) {
  Comparison result{Side(left), Side(right)};
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < left.labels.size() && j < right.labels.size()) {
    if (left.labels[i] == right.labels[j]) {
      result.shared.emplace_back(left.parts[i++], right.parts[j++]);
    } else if (left.labels[i].text() < right.labels[j].text()) {
      result.left.add(left, i++);
    } else {
      result.right.add(right, j++);
    }
  }
  while (i < left.labels.size()) result.left.add(left, i++);
  while (j < right.labels.size()) result.right.add(right, j++);
  return result;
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
  if (Theory* theory = has_theories() ? theory_between(left, right) : nullptr) {
    if (theory->equate(left, right)) return std::nullopt;
    return Clash{Reason::Different, left, right};
  }
  // A variable takes the synonym, not its meaning, so that messages keep the user's words.
  if (is_plain_variable(*left)) return solve(left, resolve(found));
  if (is_plain_variable(*right)) return solve(right, resolve(expected));
  if (left->tag == Tag::Variable) return solve_operand(left, resolve(found));
  if (right->tag == Tag::Variable) {
    std::optional<Clash> clash = solve_operand(right, resolve(expected));
    if (clash && clash->reason == Reason::Different) std::swap(clash->expected, clash->found);
    return clash;
  }
  if (left->tag == Tag::Error || right->tag == Tag::Error) return std::nullopt;
  if (left->has_labels() && left->tag == right->tag) return unify_rows(left, right);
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

std::optional<Clash> Solver::solve_operand(Type* variable, Type* type) {
  using Id = syntax::BuiltinId;
  Type* meaning = expand(type);
  const Operand operand = variable->operand;
  if (meaning->tag == Tag::Variable) {
    if (meaning->operand == Operand::Compared || meaning->operand == operand)
      return solve(meaning, variable);
    if (operand == Operand::Compared) return solve(variable, meaning);
  } else if (meaning->is(default_of(operand))) {
    // Not the synonym: the sum of two `Age`s is an `Int`.
    settle(variable);
    return std::nullopt;
  } else if (meaning->tag == Tag::Error && operand != Operand::Compared) {
    // The result of the operation is still known, and may be wrong where it is used.
    return std::nullopt;
  } else if (operand == Operand::Compared ||
             meaning->is(operand == Operand::Number ? Id::WordType : Id::ListType)) {
    return solve(variable, type);
  }
  return Clash{Reason::Different, variable, meaning};
}

void Solver::settle(Type* operand) {
  operand = resolve(operand);
  if (operand->tag == Tag::Variable && operand->operand != Operand::None)
    operand->link = builtin(operand->origin, default_of(operand->operand));
}

Type* Solver::flatten(Type* row) {
  const auto is_before = [](Symbol left, Symbol right) { return left.text() < right.text(); };
  Type* rest = row->rest() ? expand(row->rest()) : nullptr;
  if ((!rest || rest->tag != row->tag) && std::ranges::is_sorted(row->labels, is_before))
    return row;

  std::vector<std::pair<Symbol, Type*>> members;
  for (rest = row; rest && rest->tag == row->tag;) {
    for (std::size_t i = 0; i < rest->labels.size(); ++i)
      members.emplace_back(rest->labels[i], rest->parts[i]);
    rest = rest->rest() ? expand(rest->rest()) : nullptr;
  }
  std::ranges::sort(members, is_before, &std::pair<Symbol, Type*>::first);
  std::vector<Symbol> labels;
  std::vector<Type*> parts;
  for (const auto& [label, part] : members) {
    budget.spend_on_visit();
    labels.push_back(label);
    parts.push_back(part);
  }
  if (rest) parts.push_back(rest);
  row->labels = arena_.copy(labels);
  row->parts = arena_.copy(parts);
  return row;
}

Type* Solver::member(Type* row, Symbol label, Span origin) {
  const Tag tag = row->tag;
  for (; row->tag == tag; row = expand(row->rest())) {
    const auto found = std::ranges::find(row->labels, label);
    if (found != row->labels.end()) return row->parts[found - row->labels.begin()];
    if (!row->rest()) return nullptr;
  }
  if (row->tag != Tag::Variable) return row->tag == Tag::Error ? row : nullptr;
  const std::array parts{variable(row->level), variable(row->level)};
  row->link = compound({.form = tag, .labels = {&label, 1}}, origin, parts);
  return parts[0];
}

void Solver::close(Type* row, Span origin) {
  Type* rest = flatten(row)->rest();
  if (rest && expand(rest)->tag == Tag::Variable)
    expand(rest)->link = compound(row->tag, origin, {});
}

/// Each side's rest takes the labels that only the other side has.
std::optional<Clash> Solver::unify_rows(Type* expected, Type* found) {
  if (representative(expected) == representative(found)) return std::nullopt;
  auto [left, right, shared] = compare_labels(*flatten(expected), *flatten(found));
  const Clash different{Reason::Different, expected, found};
  const bool differ = !left.own_labels.empty() || !right.own_labels.empty();
  if ((!left.own_labels.empty() && !right.can_grow()) ||
      (!right.own_labels.empty() && !left.can_grow()) || (differ && left.rest == right.rest)) {
    return different;
  }
  // What lies beyond the labels of both: the rest of a side that gains none, or else an unknown.
  const bool keeps_left = right.own_labels.empty() && !(left.own_labels.empty() && left.can_grow());
  Type* beyond = keeps_left ? left.rest
                 : left.own_labels.empty()
                     ? right.rest
                     : variable(std::max(left.rest->level, right.rest->level));
  const auto extend = [&](const Side& side, Side& other, Span origin) -> std::optional<Clash> {
    if (other.own_labels.empty() && side.rest == beyond) return std::nullopt;
    if (!side.can_grow()) return different;
    if (other.own_labels.empty() && beyond) return unify(side.rest, beyond);
    if (beyond) other.own_parts.push_back(beyond);
    return unify(side.rest, compound({.form = expected->tag, .labels = other.own_labels}, origin,
                                     other.own_parts));
  };
  if (const auto clash = extend(left, right, found->origin)) return clash;
  if (const auto clash = extend(right, left, expected->origin)) return clash;
  for (const auto& [wanted, given] : shared) {
    if (const auto clash = unify(wanted, given)) return clash;
  }
  Type* root = representative(expected);
  if (Type* other = representative(found); other != root) other->link = root;
  return std::nullopt;
}

/// Also the occurs check. A part below the variable's level cannot contain it.
std::optional<Clash> Solver::lower_levels(Type* type, Type* variable) {
  type = resolve(type);
  if (type == variable) return Clash{Reason::Infinite, variable, type};
  if (type->level < variable->level || !first_visit(type)) return std::nullopt;
  if (Type* normal = type->construct ? normalize(type) : type; normal != type) {
    // It becomes a solved variable, so that the variables which have cancelled are gone for good.
    *type = {.tag = Tag::Variable, .link = normal};
    if (!normal->construct) return lower_levels(normal, variable);
    type = normal;
  }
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
  type = erase(type);
  if (!first_visit(type) || type->tag == Tag::Error) return nullptr;
  if (type->tag == Tag::Variable) {
    type->needs_equality = true;
    return nullptr;
  }
  const auto is = [&](Id id) { return type->is(id); };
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
  type->level = type->tag != Tag::Variable       ? highest_level(type->parts)
                : type->operand == Operand::None ? generic
                                                 : level;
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
                      .construct = type->construct,
                      .operand = type->operand});
  for (Type*& part : image->parts) part = copy(part, level, use);
  image->level = type->tag == Tag::Variable ? level : highest_level(image->parts);
  return type->copy = image;
}

}  // namespace lmf::unification
