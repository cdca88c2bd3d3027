#include "boundary/boundary.hpp"

#include "boundary/calls.hpp"
#include "boundary/converter.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

namespace {

bool is_list_of_types(const Type* type) {
  return type->kind == Type::Kind::List && type->parts[0]->kind != Type::Kind::Int;
}

Expr* convert_export(Program& program, Converter& converter, const Export& exported, Expr* value) {
  const Span span = exported.span;
  const std::vector<const Type*> types = arrows_of(exported.type);
  const std::vector<Variable*> parameters = fresh_parameters(program, types.size() - 1);
  Expr* result = converter.call_from_cpp(value, types, uses_of(program, parameters, span));

  for (std::size_t i = 0; is_list_of_types(types.back()) && i < parameters.size(); ++i) {
    if (!is_list_of_types(types[i])) continue;
    result =
        call_intrinsic(program, span, Intrinsic::Like, {program.use(parameters[i], span), result});
    break;
  }
  return parameters.empty() ? program.make<Delay>(span, result)
                            : program.lambda(span, parameters, result);
}

}  // namespace

void convert_exports(Program& program) {
  SideTable<bool> is_delay;
  for (const auto& [variable, value] : program.definitions) is_delay[variable] = value->is<Delay>();
  Converter converter(program);
  for (Export& exported : program.exports) {
    if (std::exchange(exported.converted, true)) continue;
    Expr* value = program.use(exported.variable, exported.span);
    if (is_delay[exported.variable]) value = program.make<Force>(exported.span, value);
    Expr* converted = convert_export(program, converter, exported, value);
    exported.variable = program.fresh(exported.name);
    program.definitions.push_back({exported.variable, converted});
  }
}

void convert_externs(Program& program) {
  Converter converter(program);
  const auto convert = [&](Expr* expr) {
    auto* foreign = expr->as<Foreign>();
    if (!foreign || is_assumed(*expr) || intrinsic_of(*expr) != Intrinsic::None) return expr;
    const std::vector<const Type*> types = arrows_of(foreign->external->type);
    for (std::size_t i = 0; i < foreign->arguments.size(); ++i) {
      foreign->arguments[i] = converter.convert(types[i], Direction::ToCpp, foreign->arguments[i]);
    }
    // A constant is converted where the `extern` is defined, since it has no class.
    if (sort_of(*types.back()) != Sort::Any) return expr;
    return converter.convert(types.back(), Direction::FromCpp, expr);
  };
  for (const Binding& definition : std::vector(program.definitions)) {
    rewrite(program.context, definition.value, convert);
  }
}

void expand_assumed_functions(Program& program) {
  rewrite(program, [&](Expr* expr) {
    if (!is_assumed(*expr)) return expr;
    const std::vector<Variable*> parameters =
        fresh_parameters(program, arrows_of(expr->cast<Foreign>().external->type).size() - 1);
    if (parameters.empty()) return expr;
    const std::vector<Expr*> arguments = uses_of(program, parameters, expr->span);
    return program.lambda(expr->span, parameters, program.apply(expr->span, expr, arguments));
  });
}

}  // namespace lmf::templates
