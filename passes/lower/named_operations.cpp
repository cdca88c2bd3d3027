#include "named_operations.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "lmf/core/walk.hpp"

namespace lmf::lower {
namespace {

bool names_operation(const core::External* external) {
  return external->form == core::External::Form::Declared && external->code.starts_with('%');
}

core::Sort sort_held_by(const core::Type& type) {
  switch (type.kind) {
    case core::Type::Kind::Int:
    case core::Type::Kind::Word: return core::Sort::Int;
    case core::Type::Kind::Bool: return core::Sort::Bool;
    case core::Type::Kind::String: return core::Sort::String;
    default: return core::Sort::Any;
  }
}

bool fits(const core::Type* type, const core::OperationInfo& row) {
  // Only the sorts of a row can be checked, so the others have no way in.
  if (row.operands == core::Sort::Any || row.result == core::Sort::Any ||
      count_arrows(*type) != row.arity) {
    return false;
  }
  for (; type->kind == core::Type::Kind::Function; type = type->parts[1]) {
    if (sort_held_by(*type->parts[0]) != row.operands) return false;
  }
  return sort_held_by(*type) == row.result;
}

bool fits(const core::Type* type, const core::IntrinsicInfo& row) {
  using enum core::OperandRole;
  if (!row.takes(count_arrows(*type))) return false;
  for (std::size_t place = 0; type->kind == core::Type::Kind::Function; type = type->parts[1]) {
    const core::Type& operand = *type->parts[0];
    const core::OperandRole role = row.role(place++);
    if ((role == Int && sort_held_by(operand) != core::Sort::Int) ||
        (role == Bool && sort_held_by(operand) != core::Sort::Bool) ||
        (role == Elements && operand.kind != core::Type::Kind::List)) {
      return false;
    }
  }
  return row.result == core::Sort::Any || sort_held_by(*type) == row.result;
}

}  // namespace

void resolve_named_operations(core::Program& program, const Registry& registry) {
  if (std::ranges::none_of(program.externals, names_operation)) return;
  absl::flat_hash_map<const core::External*, bool> is_reported;
  rewrite(program, [&](core::Expr* expr) {
    const auto* use = expr->as<core::Foreign>();
    if (!use || !names_operation(use->external)) return expr;
    const core::External& external = *use->external;
    const std::string_view name = external.code.substr(1);
    const std::vector<core::Expr*> operands(use->arguments.begin(), use->arguments.end());
    const core::OperationInfo* primitive = core::find_operation(name);
    const core::IntrinsicInfo* intrinsic = registry.intrinsics.find(name);
    if (intrinsic && intrinsic->built_in != 0) intrinsic = nullptr;
    if (primitive && fits(external.type, *primitive))
      return program.primitive(expr->span, primitive->operation, operands);
    if (intrinsic && fits(external.type, *intrinsic))
      return program.intrinsic(expr->span, *intrinsic, operands);

    if (std::exchange(is_reported[&external], true)) return expr;
    Diagnostics& diagnostics = program.context.diagnostics;
    if (primitive || intrinsic) {
      diagnostics.error(expr->span, "the type of " + quote(external.name.text()) +
                                        " does not fit the operation " + quote(external.code));
    } else {
      diagnostics.error(expr->span, "there is no operation " + quote(external.code))
          .hint("if a plugin adds it, load that with `--plugin`");
    }
    return expr;
  });
  std::erase_if(program.externals, names_operation);
}

}  // namespace lmf::lower
