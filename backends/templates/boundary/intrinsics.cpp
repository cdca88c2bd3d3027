#include "boundary/intrinsics.hpp"

#include <algorithm>

#include "boundary/calls.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {

using namespace core;

std::span<const IntrinsicInfo> intrinsic_rows() {
  static const std::vector<IntrinsicInfo> rows = [] {
    using enum OperandRole;
    constexpr auto More = static_cast<OperandRole>(UINT8_MAX);  // NOLINT: it reads as a role.
    std::vector<IntrinsicInfo> made{
#define LMF_INTRINSIC(id, spelling, sort, failure, group, part, ...) \
  {.name = (spelling),                                               \
   .operands = {__VA_ARGS__},                                        \
   .result = Sort::sort,                                             \
   .effect = Effect::failure,                                        \
   .header = (part),                                                 \
   .built_in = static_cast<std::uint8_t>(Intrinsic::id)},
#include "boundary/intrinsics.def"
#undef LMF_INTRINSIC
    };
    for (IntrinsicInfo& row : made) {
      row.is_variadic = std::erase(row.operands, More) > 0;
      if (!row.header.empty()) row.header.insert(0, "rt2/");
    }
    return made;
  }();
  return rows;
}

const IntrinsicInfo& row_of(Intrinsic intrinsic) {
  return intrinsic_rows()[static_cast<std::size_t>(intrinsic) - 1];
}

Group group_of(Intrinsic intrinsic) {
  static constexpr Group groups[] = {Group::Other,
#define LMF_INTRINSIC(id, spelling, sort, failure, group, ...) Group::group,
#include "boundary/intrinsics.def"
#undef LMF_INTRINSIC
                                     Group::Other};
  return groups[static_cast<std::size_t>(intrinsic)];
}

std::span<Expr*> packed_operands(Expr& expr) {
  const auto* foreign = expr.as<Foreign>();
  if (!foreign) return {};
  const std::span<Expr*> all = foreign->arguments;
  const IntrinsicInfo* row = foreign->external->intrinsic;
  if (!row) {
    const std::optional<std::size_t> place = sole_pack_of(*foreign->external);
    return place ? all.subspan(*place, 1) : std::span<Expr*>();
  }
  std::size_t first = 0;
  std::size_t end = all.size();
  while (first < end && row->role(first) != OperandRole::Elements) ++first;
  while (end > first && row->role(end - 1) != OperandRole::Elements) --end;
  return all.subspan(first, end - first);
}

Expr* as_lambda(Program& program, Foreign& traversal) {
  const bool maps = is_mapping(intrinsic_of(traversal));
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
  return program.intrinsic(span, row_of(intrinsic), operands);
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

Sort sort_of(const Foreign& foreign) {
  if (foreign.external->intrinsic) return foreign.external->intrinsic->result;
  return is_assumed(foreign) ? Sort::Any : sort_of(*arrows_of(foreign.external->type).back());
}

}  // namespace lmf::templates
