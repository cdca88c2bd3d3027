#include "lmf/bidirectional/types.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>
#include <absl/hash/hash.h>
#include <absl/types/span.h>

#include <algorithm>
#include <ranges>

namespace lmf::bidirectional {

using Tag = Type::Tag;

const Type* expand(const Type* type) {
  while (type->is(Tag::Synonym)) type = type->parts.back();
  return type;
}

bool have_same_shape(const Type& left, const Type& right) {
  return left.tag == right.tag && left.builtin == right.builtin && left.index == right.index &&
         left.construct == right.construct && (left.name == right.name || left.is(Tag::Forall)) &&
         left.parts.size() == right.parts.size() && std::ranges::equal(left.labels, right.labels);
}

struct Types::Tables {
  struct Hash {
    std::size_t operator()(const Type* type) const {
      return absl::HashOf(type->tag, type->builtin, type->index, type->name,
                          absl::MakeConstSpan(type->parts), absl::MakeConstSpan(type->labels));
    }
  };
  struct Alike {
    bool operator()(const Type* left, const Type* right) const {
      return have_same_shape(*left, *right) && left->name == right->name &&
             std::ranges::equal(left->parts, right->parts);
    }
  };

  absl::flat_hash_set<const Type*, Hash, Alike> made;
  absl::flat_hash_map<const Type*, absl::flat_hash_map<Symbol, const Type*>> members;
};

/// What each part has become, under so many quantifiers.
struct Types::Replaced : absl::flat_hash_map<std::pair<const Type*, std::uint32_t>, const Type*> {};

Types::Types(Context& context) : budget(context), tables_(std::make_unique<Tables>()) {}
Types::~Types() = default;

const Type* Types::make(const Type& shape) {
  if (const auto found = tables_->made.find(&shape); found != tables_->made.end()) return *found;
  budget.spend_on_part();
  auto* type =
      arena_.make<Type>(shape.tag, shape.builtin, shape.index, shape.name, arena_.copy(shape.parts),
                        arena_.copy(shape.labels), shape.construct);
  type->reach = type->is(Tag::Bound) ? type->index + 1 : 0;
  type->has_free = type->is(Tag::Rigid);
  type->has_error = type->is(Tag::Error);
  for (const Type* part : type->parts) {
    type->reach = std::max(type->reach, part->reach);
    type->has_free |= part->has_free;
    type->has_error |= part->has_error;
  }
  if (type->is(Tag::Forall) && type->reach > 0) --type->reach;
  tables_->made.insert(type);
  type->canonical = canonical_form(*type);
  return type;
}

const Type* Types::canonical_form(const Type& type) {
  if (type.is(Tag::Synonym)) return type.parts.back()->canonical;
  Parts parts;
  for (const Type* part : type.parts) parts.push_back(part->canonical);
  Type plain = type;
  plain.parts = parts;
  if (type.is(Tag::Forall)) plain.name = nullptr;
  return make(plain);
}

const Type* Types::builtin(syntax::BuiltinId id, const Parts& arguments) {
  return make({.tag = Tag::Builtin, .builtin = id, .parts = arguments});
}

const Type* Types::function(const Type* parameter, const Type* result) {
  const Type* const parts[] = {parameter, result};
  return make({.tag = Tag::Function, .parts = parts});
}

const Type* Types::function(std::span<const Type* const> parameters, const Type* result) {
  for (const Type* parameter : std::views::reverse(parameters))
    result = function(parameter, result);
  return result;
}

const Type* Types::generalize(const syntax::Binder* name, const Type* body) {
  const Type* closed = map(body, [&](const Type* part, std::uint32_t depth) -> const Type* {
    if (part->is(Tag::Rigid) && part->name == name)
      return make({.tag = Tag::Bound, .index = depth});
    return part->has_free ? nullptr : part;
  });
  return make({.tag = Tag::Forall, .name = name, .parts = {&closed, 1}});
}

const Type* Types::instantiate(const Type* forall, const Type* argument) {
  return map(forall->parts[0], [&](const Type* part, std::uint32_t depth) -> const Type* {
    if (part->reach <= depth) return part;
    return part->is(Tag::Bound) ? argument : nullptr;
  });
}

const Type* Types::substitute(const Type* type, const Substitution& substitution) {
  if (substitution.empty()) return type;
  return map(type, [&](const Type* part, std::uint32_t /*depth*/) -> const Type* {
    const auto found = part->is(Tag::Rigid) ? substitution.find(part->name) : substitution.end();
    if (found != substitution.end()) return found->second;
    return part->has_free ? nullptr : part;
  });
}

const Type* Types::map(const Type* type, const Replace& replace) {
  Replaced done;
  return map(type, 0, replace, done);
}

const Type* Types::map(const Type* type, std::uint32_t depth, const Replace& replace,
                       Replaced& done) {
  if (const Type* replacement = replace(type, depth)) return replacement;
  if (const auto found = done.find({type, depth}); found != done.end()) return found->second;
  budget.spend_on_part();
  Parts parts;
  for (const Type* part : type->parts) {
    parts.push_back(map(part, depth + (type->is(Tag::Forall) ? 1 : 0), replace, done));
  }
  Type shape = *type;
  shape.parts = parts;
  return done[{type, depth}] = make(shape);
}

const Type* Types::member(const Type* type, Symbol label) {
  auto& members = tables_->members[type];
  for (std::size_t i = members.size(); i < type->labels.size(); ++i) {
    members.emplace(type->labels[i], type->parts[i]);
  }
  const auto found = members.find(label);
  return found == members.end() ? nullptr : found->second;
}

}  // namespace lmf::bidirectional
