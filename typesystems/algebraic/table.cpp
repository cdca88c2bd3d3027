#include "table.hpp"

#include <algorithm>
#include <set>

namespace lmf::algebraic {
namespace {

constexpr std::int64_t steps_for_a_definition = 200'000;
constexpr std::int64_t steps_for_a_type = 20'000;
constexpr std::int64_t fewest_steps = 500;
/// How many enclosing definitions a type shares the names of its variables with.
constexpr std::size_t named_scopes = 8;

/// Those that a definition is generalized over, from left to right.
Parts variables_of(const Scope& scope) {
  Parts variables;
  std::set<const Type*> seen;
  for (Parts pending{scope.rigid}; !pending.empty();) {
    Type* next = pending.back();
    pending.pop_back();
    if (next->level < scope.level || !seen.insert(next).second) continue;
    if (next->is(Tag::Rigid)) variables.push_back(next);
    if (next->is(Tag::Recursive)) pending.push_back(next->meaning);
    pending.insert(pending.end(), next->parts.rbegin(), next->parts.rend());
  }
  return variables;
}

}  // namespace

/// Gives up on `work` after so many steps, since showing a type must never fail a program. Where
/// that happens again and again, it gives up sooner.
template <class Work>
void Table::within_limit(std::int64_t steps, const Work& work) {
  types_.allowance = std::max(steps / (1 + times_given_up_ / 16), fewest_steps);
  try {
    work();
  } catch (const TooLarge&) {
    ++times_given_up_;
  }
  types_.allowance.reset();
}

syntax::Node* Table::write(Entry entry) {
  if (!entry.scope) return nullptr;
  Parts types;
  for (const Scope* each : rigid_scopes(entry.scope)) {
    if (types.size() < named_scopes) types.push_back(each->rigid);
  }
  Type* type = entry.type ? entry.type : entry.scope->rigid;
  const bool is_as_published = !entry.type && !entry.scope->outer;
  types.push_back(is_as_published ? type : solved(type));
  return writer_.write_together(types, typing::listed_type_size).back();
}

std::vector<derivation::Scheme> Table::write_together(std::span<const Entry> entries) {
  for (const Entry& each : entries) rigid_scopes(each.scope);
  Parts types;
  std::vector<std::size_t> counts;
  for (const auto& [type, scope] : entries) {
    const Parts variables = type ? Parts() : variables_of(*scope);
    counts.push_back(variables.size());
    types.insert(types.end(), variables.begin(), variables.end());
    types.push_back(type || scope->outer ? solved(type ? type : scope->rigid, true) : scope->rigid);
  }
  const std::vector<syntax::Node*> nodes = writer_.write_together(types, typing::shown_type_size);
  std::vector<derivation::Scheme> written;
  auto next = nodes.begin();
  for (const std::size_t count : counts) {
    const auto body = next + static_cast<std::ptrdiff_t>(count);
    written.push_back({*body, {next, body}});
    next = body + 1;
  }
  return written;
}

/// From the outermost in, each with its `rigid`.
std::vector<Scope*> Table::rigid_scopes(Scope* innermost) {
  std::vector<Scope*> scopes;
  for (Scope* each = innermost; each; each = each->outer) scopes.push_back(each);
  std::ranges::reverse(scopes);
  for (Scope* each : scopes) {
    if (!each->rigid) make_rigid(*each);
  }
  return scopes;
}

void Table::make_rigid(Scope& scope) {
  // It has no type if checking stopped within it.
  scope.rigid = scope.scheme.type ? scope.scheme.type : types_.error;
  if (!scope.inferred || !scope.scheme.type) return;
  within_limit(steps_for_a_definition, [&] {
    const auto [type, kept] = scope.scheme;
    Types::Copies copies;
    Type* copy = types_.copy(type, kept, kept + 1, copies);
    for (const auto& [original, made] : copies) {
      if (!original->bounds) continue;
      made->tag = Tag::Rigid;
      made->bounds = nullptr;
    }
    solver_.constrain(scope.inferred, scope.rigid = copy);
  });
}

Type* Table::solved(Type* type, bool is_least) {
  within_limit(steps_for_a_type, [&] {
    Types::Copies solutions;
    // The variables that are left are all kept.
    type = simplify(types_, solver_, {solve(type, solutions, is_least), all_levels}).type;
  });
  return type;
}

/// A variable becomes the union of the values that reach it or, without any, what its uses ask;
/// or `Bot`, if the solution `is_least`.
Type* Table::solve(Type* type, Types::Copies& solutions, bool is_least) {
  types_.spend_on_visit();
  if (type->level == 0 || type->is(Tag::Rigid)) return type;
  Type*& solution = solutions[type];
  if (solution) return solution;
  if (!type->bounds && !type->is(Tag::Recursive)) {
    Parts parts;
    for (Type* part : type->parts) parts.push_back(solve(part, solutions, is_least));
    return solution = types_.with_parts(*type, parts);
  }
  Type* cycle = solution = types_.make({.tag = Tag::Recursive, .level = type->level});
  Tag how = Tag::Union;
  const auto bounds = [&] {
    Parts found = types_.members(type, how, {0, false});
    std::erase_if(found, [](const Type* each) { return each->bounds; });
    return found;
  };
  Parts members = bounds();
  if (members.empty() && is_least) return solution = types_.bottom;
  if (members.empty()) {
    how = Tag::Intersection;
    members = bounds();
  }
  for (Type*& each : members) each = solve(each, solutions, is_least);
  // Unknowns that only lead to each other are shown as one.
  if (members.empty()) members = types_.members(type, Tag::Union, {0, false});
  if (members.size() > 1 && members[0]->bounds) members.resize(1);
  cycle->meaning = types_.combine(how, members);
  return cycle;
}

}  // namespace lmf::algebraic
