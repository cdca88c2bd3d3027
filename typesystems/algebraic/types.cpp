#include "types.hpp"

#include <algorithm>
#include <tuple>

namespace lmf::algebraic {
namespace {

std::string_view text_of(const Label& label) { return label.name.text(); }

auto head_of(const Type* type) {
  const bool is_merged =
      type->tag >= Tag::Builtin && type->tag <= Tag::Function && !type->is(Tag::Synonym);
  return std::tuple(type->tag, type->builtin, type->name && is_merged ? type->name->id : 0,
                    type->is(Tag::Tuple) ? type->parts.size() : 0, is_merged ? 0 : type->id);
}

bool has_labels_of(const Type& row, const Type& other) {
  return std::ranges::all_of(other.labels, [&](const Label& each) { return row.find(each.name); });
}

/// Whether combining such rows keeps only the labels that they all have.
bool narrows(Tag row, Tag how) { return (row == Tag::Record) == (how == Tag::Union); }

bool allows_all_labels(const Type& row) {
  return row.rest() && row.rest()->is(widest_rest(row.tag));
}

}  // namespace

Type* Type::find(Symbol label) const {
  const auto found = std::ranges::lower_bound(labels, label.text(), {}, text_of);
  return found != labels.end() && found->name == label ? parts[found - labels.begin()] : nullptr;
}

void sort_by_id(Parts& types) {
  if (types.size() < 2) return;
  sort_stably(types, [](const Type* each) { return each->id; });
  types.erase(std::ranges::unique(types, {}, &Type::id).begin(), types.end());
}

Type* unfold(Type* type) {
  while (type->meaning) type = type->meaning;
  return type;
}

bool have_one_head(const Type& left, const Type& right) {
  return head_of(&left) == head_of(&right);
}

std::vector<Member> members_of(const Type& row) {
  std::vector<Member> members;
  members.reserve(row.labels.size());
  for (std::size_t i = 0; i < row.labels.size(); ++i)
    members.push_back({row.labels[i], row.parts[i]});
  return members;
}

Types::Types(Context& context) : budget(context), context_(context) {
  top = atom(Tag::Top);
  bottom = atom(Tag::Bottom);
  error = atom(Tag::Error);
}

void Types::spend_on_visit() {
  if (!allowance) return budget.spend_on_visit();
  if (--*allowance < 0) throw TooLarge();
}

void Types::spend_on_part() { allowance ? spend_on_visit() : budget.spend_on_part(); }

// Making types.

std::uint32_t Types::id_for(const Type& type) {
  if (!type.parts.empty() || type.is_variable() || type.is(Tag::Recursive) || type.match)
    return ++id_count_;
  const std::uint32_t which = type.name ? type.name->id : static_cast<std::uint32_t>(type.builtin);
  std::uint32_t& id = atom_ids_[{type.tag, which}];
  return id ? id : id = ++id_count_;
}

Type* Types::make(Type type) {
  spend_on_part();
  type.id = id_for(type);
  type.is_simplified =
      !type.is_combination() && !type.is(Tag::Recursive) && !type.rest() && !type.match;
  type.has_recursion = type.is(Tag::Recursive);
  for (const Type* part : type.parts) {
    spend_on_visit();
    type.has_recursion = type.has_recursion || part->has_recursion;
    type.level = std::max(type.level, part->level);
    type.is_simplified = type.is_simplified && (part->is_simplified || type.is(Tag::Synonym));
  }
  type.parts = context_.arena.copy(type.parts);
  return context_.arena.make<Type>(type);
}

Type* Types::with_parts(const Type& shape, const Parts& parts) {
  Type type = shape;
  type.level = 0;
  type.parts = parts;
  return make(type);
}

Type* Types::variable(Level level) {
  return make({.tag = Tag::Variable, .level = level, .bounds = &bounds_.emplace_back()});
}

Type* Types::builtin(syntax::BuiltinId id, Span origin, const Parts& parts) {
  return make({.tag = Tag::Builtin, .builtin = id, .origin = origin, .parts = parts});
}

Type* Types::function(Type* from, Type* to, Span origin) {
  Type* const parts[] = {from, to};
  return make({.tag = Tag::Function, .origin = origin, .parts = parts});
}

Type* Types::row(Tag tag, std::vector<Member> members, Type* rest, Span origin) {
  std::ranges::sort(members, {}, [](const Member& each) { return text_of(each.label); });
  std::vector<Label> labels;
  Parts parts;
  for (const auto& [label, type] : members) {
    spend_on_part();
    labels.push_back(label);
    parts.push_back(type);
  }
  if (rest) parts.push_back(rest);
  return make(
      {.tag = tag, .origin = origin, .parts = parts, .labels = context_.arena.copy(labels)});
}

Type* Types::combine(Tag how, const Parts& parts) {
  if (parts.empty()) return how == Tag::Union ? bottom : top;
  const auto is_like_first = [&](const Type* each) { return each->id == parts[0]->id; };
  if (std::ranges::all_of(parts, is_like_first)) return parts[0];
  return make({.tag = how, .origin = parts[0]->origin, .parts = parts});
}

Type* Types::copy(Type* type, Level kept, Level level, Copies& copies) {
  spend_on_visit();
  if (type->level <= kept) return type;
  Type*& made = copies[type];
  if (made) return made;
  if (type->is(Tag::Rigid)) return made = type;
  if (type->is(Tag::Variable)) return made = variable(level);
  if (type->is(Tag::Recursive)) {
    made = make({.tag = Tag::Recursive, .level = level, .origin = type->origin});
    Type* recursive = made;
    recursive->meaning = copy(type->meaning, kept, level, copies);
    return recursive;
  }
  Parts parts;
  for (Type* part : type->parts) parts.push_back(copy(part, kept, level, copies));
  return made = with_parts(*type, parts);
}

// The lattice.

Type* Types::share(Type* type) {
  std::vector<std::uint32_t> key{
      static_cast<std::uint32_t>(type->tag), static_cast<std::uint32_t>(type->builtin),
      type->name ? type->name->id : 0, static_cast<std::uint32_t>(type->labels.size())};
  for (const Label& label : type->labels) key.push_back(label.name.id());
  for (const Type* part : type->parts) key.push_back(part->id);
  return type->parts.empty() ? type : shared_.try_emplace(std::move(key), type).first->second;
}

Type* Types::shared_row(Tag tag, std::vector<Member> members, Type* rest, Span origin) {
  return share(row(tag, std::move(members), rest, origin));
}

Type* Types::shared_combination(Tag how, Parts parts) {
  for (std::size_t i = 0; i < parts.size(); ++i) {
    spend_on_visit();
    while (parts[i]->is(how)) {
      const std::span<Type* const> inner = parts[i]->parts;
      spend_on_part();
      parts[i] = inner[0];
      parts.insert(parts.end(), inner.begin() + 1, inner.end());
    }
  }
  sort_by_id(parts);
  return parts.size() < 2 ? combine(how, parts) : share(combine(how, parts));
}

Type* Types::overlay(std::vector<Member> members, const Type& row) {
  const auto name_of = [](const Member& each) { return text_of(each.label); };
  for (const Member& each : members_of(row)) members.push_back(each);
  sort_stably(members, name_of);
  members.erase(std::ranges::unique(members, {}, name_of).begin(), members.end());
  return shared_row(row.tag, std::move(members), row.rest(), row.origin);
}

Parts Types::members(Type* type, Tag how, Search search) {
  const Tag neutral = how == Tag::Union ? Tag::Bottom : Tag::Top;
  const std::uint32_t this_search = ++search_count_;
  Parts found;
  Type* absorbing = nullptr;
  for (Parts pending{type}; !pending.empty();) {
    spend_on_visit();
    Type* next = pending.back();
    pending.pop_back();
    if (std::exchange(next->search, this_search) == this_search || next->is(neutral)) continue;
    if (next->is(Tag::Error)) return {next};
    if (next->is(Tag::Top) || next->is(Tag::Bottom)) {
      absorbing = next;
    } else if (next->is(how)) {
      pending.insert(pending.end(), next->parts.rbegin(), next->parts.rend());
    } else if (next->is(Tag::Recursive) || (next->meaning && search.expands_synonyms)) {
      pending.push_back(next->meaning);
    } else {
      found.push_back(next);
      // Sorting many, and finding their state, takes longer than a visit.
      if (found.size() % 4 == 0) spend_on_part();
    }
    if (next->bounds && next->level > search.bounds_above) {
      const Parts& bounds = next->bounds->toward(how == Tag::Union);
      pending.insert(pending.end(), bounds.rbegin(), bounds.rend());
    }
  }
  if (absorbing) return {absorbing};
  sort_by_id(found);
  return found;
}

Parts Types::merge(const Parts& members, Tag how) {
  if (members.size() < 2) return members;
  Parts sorted = members;
  sort_stably(sorted, head_of);
  Parts merged;
  for (auto first = sorted.begin(); first != sorted.end();) {
    const auto last = std::find_if(
        first, sorted.end(), [&](const Type* each) { return !have_one_head(**first, *each); });
    if (last - first == 1 || ((*first)->parts.empty() && !(*first)->is_row())) {
      merged.push_back(*first);
    } else if ((*first)->is_row()) {
      merge_rows({first, last}, how, merged);
    } else {
      merged.push_back(merge_parts({first, last}, how));
    }
    first = last;
  }
  return merged;
}

Type* Types::merge_parts(std::span<Type* const> alike, Tag how) {
  const Type& shape = *alike[0];
  Parts parts;
  for (std::size_t i = 0; i < shape.parts.size(); ++i) {
    Parts column;
    for (const Type* each : alike) column.push_back(each->parts[i]);
    parts.push_back(shared_combination(shape.flips(i) ? dual_of(how) : how, std::move(column)));
  }
  return share(with_parts(shape, parts));
}

/// What a variable holds under a label cannot be written. So a row whose rest is a variable merges
/// only with rows that list no label that it does not.
void Types::merge_rows(std::span<Type* const> rows, Tag how, Parts& merged) {
  const bool is_narrowing = narrows(rows[0]->tag, how);
  Parts known;
  std::map<std::vector<std::uint32_t>, Parts> open;
  for (Type* each : rows) {
    if (!each->rest() || (is_narrowing && allows_all_labels(*each))) {
      known.push_back(each);
      continue;
    }
    std::vector<std::uint32_t> key{each->rest()->id};
    for (const Label& label : each->labels) key.push_back(label.name.id());
    open[key].push_back(each);
  }
  Type* plain = known.empty() ? nullptr : merge_labels(known, how);
  for (auto& [key, alike] : open) {
    if (plain && has_labels_of(*alike[0], *plain)) alike.push_back(std::exchange(plain, nullptr));
    Type* one = merge_labels(alike, how);
    one->rest() ? merged.push_back(one) : void(plain = one);
  }
  if (plain) merged.push_back(plain);
}

Type* Types::merge_labels(const Parts& rows, Tag how) {
  if (rows.size() == 1) return rows[0];
  struct Column {
    Label label;
    Parts parts = {};
    std::size_t limiting_rows = 0;
  };
  const bool is_narrowing = narrows(rows[0]->tag, how);
  std::map<std::string_view, Column> columns;
  std::size_t limiting_rows = 0;
  Type* rest = nullptr;
  bool is_closed = false;
  for (const Type* each : rows) {
    const bool limits = is_narrowing && !allows_all_labels(*each);
    limiting_rows += limits ? 1 : 0;
    is_closed = is_closed || (limits && !each->rest());
    if (!rest || limits) rest = each->rest();
    for (const auto& [label, type] : members_of(*each)) {
      spend_on_visit();
      Column& column = columns.try_emplace(text_of(label), Column{label}).first->second;
      column.parts.push_back(type);
      column.limiting_rows += limits ? 1 : 0;
    }
  }
  std::vector<Member> kept;
  for (auto& [text, column] : columns) {
    if (column.limiting_rows == limiting_rows)
      kept.push_back({column.label, shared_combination(how, std::move(column.parts))});
  }
  return shared_row(rows[0]->tag, std::move(kept), is_closed ? nullptr : rest, rows[0]->origin);
}

Type* Types::collapse(Type* combination) {
  const Tag how = combination->tag;
  return shared_combination(how, merge(members(combination, how, {}), how));
}

}  // namespace lmf::algebraic
