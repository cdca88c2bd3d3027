#include "boundary/intrinsics.hpp"

#include <algorithm>

#include "boundary/calls.hpp"
#include "quoted/placeholders.hpp"

namespace lmf::templates {

using namespace core;

namespace {

constexpr std::size_t all = SIZE_MAX;

struct Entry {
  /// As `.core` files have it.
  std::string_view name;
  /// The first of the operands that are needed as packs, and how many they are.
  std::size_t first_packed = 0;
  std::size_t packed = 0;
  Sort result = Sort::Any;
};

/// In the order of `Intrinsic`.
constexpr Entry entries[] = {
    {""},
    {"%map", 1, all},
    {"%flat-map", 1, all},
    {"%fold", 2, 1},
    {"%scan", 2, 1},
    {"%search", 1, 1, Sort::Int},
    {"%first", 0, 1, Sort::Int},
    {"%sum", 1, 1, Sort::Int},
    {"%sum-from-back", 1, 1, Sort::Int},
    {"%short-sum", 1, 1, Sort::Int},
    {"%length", 0, 1, Sort::Int},
    {"%reverse", 0, 1},
    {"%concat", 0, 1},
    {"%take", 1, 1},
    {"%drop", 1, 1},
    {"%nth", 1, 1},
    {"%append", 0, 1},
    {"%sort", 0, 2},
    {"%unique", 0, 1},
    {"%among", 0, 1},
    {"%not-among", 0, 1},
    {"%codes"},
    {"%spell", 0, 1},
    {"%indices"},
    {"%digits"},
    {"%numbers"},
    {"%distance", 0, 0, Sort::Int},
    {"%lesser", 0, 0, Sort::Int},
    {"%offset", 0, 0, Sort::Int},
    {"%force-if", 0, 0, Sort::Int},
    {"%attempt", 1, all},
    {"%attempt-list", 1, all},
    {"%attempt-each", 1, all},
    {"%attempt-on-text", 1, 1},
    {"%failed", 0, 0, Sort::Bool},
    {"%number", 0, 0, Sort::Int},
    {"%from-list"},
    {"%concat-from-cpp", 0, 1},
    {"%from-tuple"},
    {"%from-sequence"},
    {"%from-integer", 0, 0, Sort::Int},
    {"%from-boolean", 0, 0, Sort::Bool},
    {"%from-string"},
    {"%unqualified"},
    {"%to-sequence", 0, 1},
    {"%from-word", 0, 0, Sort::Int},
    {"%to-word"},
    {"%from-words"},
    {"%to-words"},
    {"%pack"},
    {"%cells"},
    {"%like"},
    {"%quote"},
    {"%invoke"},
    {"%absent"},
    {"%select"},
    {"%reject"},
    {"%index-of", 0, 0, Sort::Int},
};
static_assert(std::size(entries) == static_cast<std::size_t>(Intrinsic::IndexOf) + 1);

const Entry& entry_of(Intrinsic intrinsic) { return entries[static_cast<std::size_t>(intrinsic)]; }

}  // namespace

Intrinsic intrinsic_of(const Expr& expr) {
  if (!expr.is<Foreign>()) return Intrinsic::None;
  const std::string_view name = expr.cast<Foreign>().external->name.text();
  if (!name.starts_with('%')) return Intrinsic::None;
  const auto* found = std::ranges::find(entries, name.substr(0, name.find('/')), &Entry::name);
  return found == std::end(entries) ? Intrinsic::None : static_cast<Intrinsic>(found - entries);
}

std::span<Expr*> packed_operands(Expr& expr) {
  const auto* foreign = expr.as<Foreign>();
  if (const auto place = foreign ? sole_pack_of(*foreign->external) : std::nullopt)
    return foreign->arguments.subspan(*place, 1);
  const Entry& entry = entry_of(intrinsic_of(expr));
  if (entry.packed == 0) return {};
  return expr.cast<Foreign>().arguments.subspan(entry.first_packed, entry.packed);
}

Expr* as_lambda(Program& program, Foreign& traversal) {
  const bool maps = intrinsic_of(traversal) <= Intrinsic::FlatMap;
  const std::size_t arity = maps ? packed_operands(traversal).size() : 2;
  Expr* function = traversal.arguments[0];
  if (function->is<Lambda>() && function->cast<Lambda>().parameters.size() == arity)
    return function;
  const Span span = traversal.span;
  const std::vector<Variable*> parameters = fresh_parameters(program, arity);
  return program.lambda(span, parameters,
                        program.apply(span, function, uses_of(program, parameters, span)));
}

Expr* call_intrinsic(Program& program, Span span, Intrinsic intrinsic,
                     const std::vector<Expr*>& operands) {
  Arena& arena = program.context.arena;
  const Symbol symbol = program.context.intern(std::string(entry_of(intrinsic).name) + "/" +
                                               std::to_string(operands.size()));
  // Intrinsics are declared after the program's own externals.
  const auto declared = std::find_if(program.externals.rbegin(), program.externals.rend(),
                                     [&](const External* each) { return each->name == symbol; });
  const External* external = declared == program.externals.rend() ? nullptr : *declared;
  if (!external) {
    const Type* opaque = arena.make<Type>(Type::Kind::Opaque);
    const Type* type = opaque;
    for (std::size_t i = 0; i < operands.size(); ++i) {
      type = arena.make<Type>(Type::Kind::Function, Symbol(), arena.copy({opaque, type}));
    }
    external = program.externals.emplace_back(arena.make<External>(symbol, "runtime", type));
  }
  return program.make<Foreign>(span, external, arena.copy(operands));
}

std::vector<const Type*> arrows_of(const Type* type) {
  std::vector<const Type*> types;
  for (; type->kind == Type::Kind::Function; type = type->parts[1]) types.push_back(type->parts[0]);
  types.push_back(type);
  return types;
}

bool is_sequence(const Type& type) {
  return type.kind == Type::Kind::List && sort_of(*type.parts[0]) == Sort::Int;
}

Sort sort_of(const Type& type) {
  if (type.kind == Type::Kind::Int || is_word(type)) return Sort::Int;
  return type.kind == Type::Kind::Bool ? Sort::Bool : Sort::Any;
}

Sort sort_of(const Foreign& foreign) {
  const Intrinsic intrinsic = intrinsic_of(foreign);
  if (intrinsic != Intrinsic::None) return entry_of(intrinsic).result;
  return is_assumed(foreign) ? Sort::Any : sort_of(*arrows_of(foreign.external->type).back());
}

}  // namespace lmf::templates
