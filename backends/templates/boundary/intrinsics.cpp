#include "boundary/intrinsics.hpp"

#include <algorithm>

namespace lmf::templates {

using namespace core;

namespace {

constexpr bool gives_list = true;

constexpr Intrinsic intrinsics[] = {
    {"%pack", "pack", "typename pack<$1>::type"},
    {"%cells", "cells", "typename cells<$1>::type"},

    {map_intrinsic, "map", "", Sort::Any, gives_list},
    {"%select", "pack", "typename select<true, $1, $2>::type", Sort::Any, gives_list},
    {"%reject", "pack", "typename select<false, $1, $2>::type", Sort::Any, gives_list},
    {"%concat", "pack", "typename concat_lists<$1>::type", Sort::Any, gives_list},
    {"%length", "pack", "length<$1>", Sort::Int},
    {"%sort", "sort", "typename sort_by_keys<$1, $2>::type", Sort::Any, gives_list},
    {"%unique", "sets", "typename unique<$1>::type", Sort::Any, gives_list},
    {"%among", "sets", "typename sift<true, $1, $2>::type", Sort::Any, gives_list},
    {"%not-among", "sets", "typename sift<false, $1, $2>::type", Sort::Any, gives_list},
    {"%index-of", "find", "index_of<$1, $2>", Sort::Int},

    {"%from-list", "rebind", "typename rebind<list<>, $1>::type", Sort::Any, gives_list},
    {"%from-tuple", "rebind", "typename rebind<tuple<>, $1>::type"},
    {"%from-sequence", "sequence", "typename from_sequence<$1>::type", Sort::Any, gives_list},
    {"%to-sequence", "sequence", "typename to_sequence<$1>::type"},
    {"%like", "rebind", "typename rebind<$1, $2>::type"},
    {"%quote", "quoted", "quoted<$1>"},
    {invoke_intrinsic, "values", ""},
};

}  // namespace

const Intrinsic* intrinsic_of(const External& external) {
  const std::string_view name = external.name.text();
  const auto* found = std::find_if(
      std::begin(intrinsics), std::end(intrinsics),
      [&](const Intrinsic& intrinsic) { return intrinsic.name == name.substr(0, name.find('/')); });
  return found == std::end(intrinsics) ? nullptr : found;
}

Expr* call_intrinsic(Program& program, Span span, std::string_view name,
                     const std::vector<Expr*>& operands) {
  Arena& arena = program.context.arena;
  const Symbol symbol =
      program.context.intern(std::string(name) + "/" + std::to_string(operands.size()));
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

Sort sort_of(const Type& type) {
  if (type.kind == Type::Kind::Int) return Sort::Int;
  return type.kind == Type::Kind::Bool ? Sort::Bool : Sort::Any;
}

}  // namespace lmf::templates
