// The C++ of an `extern` or a quotation. It is read once, into tokens and facts, and every
// decision rests on those.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lmf/core/program.hpp"
#include "text/tokens.hpp"

namespace lmf::templates {
struct Trait;
}

struct lmf::core::Snippet {
  std::span<const templates::Token> tokens;
  /// How many of them are holes.
  std::size_t holes = 0;
  /// The places of the arguments that it expands, as in `$2...`.
  std::span<const std::size_t> packs = {};
  /// It is a quotation of one type, which takes no work to name and cannot fail later.
  bool is_fixed_type = false;
  /// It only hands a type on to be matched.
  bool is_view = false;
  /// It has `typename` or `decltype`, and so asks a type for something that it may lack.
  bool asks_for_member = false;
  /// Its meaning may depend on the namespace in which it stands.
  bool looks_up_names = false;
  /// What lmf knows of it, if it is only a keyword or a trait of the standard library.
  const templates::Trait* trait = nullptr;
};

namespace lmf::templates {

/// Reads the C++ of each external that has no `snippet` yet.
void read_snippets(core::Program& program);
void read_snippet(Arena& arena, const core::External& external);

inline std::span<const std::size_t> packs_of(const core::External& external) {
  return external.snippet->packs;
}

/// The place of its only pack, which can then be a template's last parameter.
inline std::optional<std::size_t> sole_pack_of(const core::External& external) {
  return packs_of(external).size() == 1 ? std::optional(packs_of(external)[0]) : std::nullopt;
}

inline bool is_fixed_type(const core::External& external) {
  return !external.intrinsic && external.snippet->is_fixed_type;
}

/// Whether `expr` is a quotation of a fixed type, and its value is the `Type` itself.
inline bool is_one_type(const core::Expr& expr) {
  const auto* foreign = expr.as<core::Foreign>();
  return foreign && foreign->external->type->kind == core::Type::Kind::Opaque &&
         is_fixed_type(*foreign->external);
}

inline bool is_test(const core::External& external) {
  return external.form == core::External::Form::TypeTest ||
         external.form == core::External::Form::ConstantTest;
}

/// Whether the hole for the argument at `place` is the whole bound of an array somewhere.
bool is_array_bound(const core::External& external, std::size_t place);

/// The places of the constants that a pattern binds; and whether any may turn out to be no number.
std::vector<std::size_t> constants_of(const core::External& pattern);
bool has_condition(const core::External& pattern);

/// The argument that a token of the kind `Hole` stands for, counting from 0.
std::size_t place_of(const Token& hole);

}  // namespace lmf::templates
