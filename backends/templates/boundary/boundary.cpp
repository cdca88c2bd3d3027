#include "boundary/boundary.hpp"

#include <algorithm>

#include "boundary/calls.hpp"
#include "boundary/converter.hpp"
#include "boundary/intrinsics.hpp"
#include "boundary/outcomes.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {

using namespace core;

namespace {

bool is_list_of_types(const Type* type) {
  return type->kind == Type::Kind::List && !is_sequence(*type);
}

/// Whether it is a constant that has another form in C++.
bool is_converted(const Type& type) {
  const ConstantType* row = constant_type_of(type);
  return row && row->to_cpp != Intrinsic::None;
}

/// What C++ gets for a failure with the `message`.
Expr* declined(Program& program, Expr* message) {
  Arena& arena = program.context.arena;
  const Type* text = arena.make<Type>(Type::Kind::String);
  const Type* result = arena.make<Type>(Type::Kind::Opaque);
  const Symbol name = program.context.intern("declined");
  const std::string_view code = "::lmf::rt2::declined::with<$1>";
  const auto known = std::ranges::find(program.externals, code, &External::code);
  const External* external = known != program.externals.end() ? *known : nullptr;
  if (!external) {
    external = program.externals.emplace_back(arena.make<External>(
        name, code, arena.make<Type>(Type::Kind::Function, Symbol(), arena.copy({text, result})),
        External::Form::Quotation));
    read_snippet(arena, *external);
  }
  return program.make<Foreign>(message->span, external, arena.copy({message}));
}

Expr* convert_export(Program& program, Converter& converter, const Export& exported, Expr* value) {
  const Span span = exported.span;
  std::vector<const Type*> types = arrows_of(exported.type);
  const std::vector<Variable*> parameters = fresh_parameters(program, types.size() - 1);
  const auto in_callers_template = [&](const Type* type, Expr* result) {
    const auto first = std::find_if(types.begin(), types.end() - 1, is_list_of_types);
    if (!is_list_of_types(type) || first == types.end() - 1) return result;
    return call_intrinsic(program, span, Intrinsic::Like,
                          {program.use(parameters[first - types.begin()], span), result});
  };

  // Its `held` is null for an export that is not tried.
  Program::Maybe maybe{};
  if (exported.is_tried) maybe = program.as_maybe(*types.back()).value_or(maybe);
  const bool catches = catches_failures(program, exported);
  if (catches) {
    const auto [gave, failed] = outcome_of(program);
    maybe = {failed, gave, types.back()};
    value = with_outcome(program, exported);
  }
  if (maybe.held) types.back() = program.context.arena.make<Type>(Type::Kind::Opaque);
  Expr* result = in_callers_template(
      types.back(), converter.call_from_cpp(value, types, uses_of(program, parameters, span)));
  if (maybe.held) {
    Arena& arena = program.context.arena;
    Variable* held = program.fresh("held");
    Expr* given = converter.convert(maybe.held, Direction::ToCpp, program.use(held, span));
    const std::vector<Variable*> message = fresh_parameters(program, catches ? 1 : 0);
    Expr* absent =
        catches ? declined(program, program.use(message[0], span))
                : call_intrinsic(program, span, Intrinsic::Absent, {program.truth(false, span)});
    result = program.make<Case>(
        span, result,
        arena.copy({Arm{maybe.just, arena.copy({held}), in_callers_template(maybe.held, given)},
                    Arm{maybe.nothing, arena.copy(message), absent}}));
  }
  return parameters.empty() ? program.make<Delay>(span, result)
                            : program.lambda(span, parameters, result);
}

void convert_those(Program& program, bool only_catching) {
  SideTable<bool> is_delay;
  for (const auto& [variable, value] : program.definitions) is_delay[variable] = value->is<Delay>();
  Converter converter(program);
  for (Export& exported : program.exports) {
    if (only_catching && !catches_failures(program, exported)) continue;
    if (std::exchange(exported.converted, true)) continue;
    Expr* value = program.use(exported.variable, exported.span);
    if (is_delay[exported.variable]) value = program.make<Force>(exported.span, value);
    Expr* converted = convert_export(program, converter, exported, value);
    exported.variable = program.fresh(exported.name);
    program.definitions.push_back({exported.variable, converted});
  }
}

}  // namespace

bool catches_failures(const Program& program, const Export& exported) {
  return exported.is_tried && !program.as_maybe(*arrows_of(exported.type).back());
}

void convert_exports(Program& program) { convert_those(program, false); }
void convert_catching_exports(Program& program) { convert_those(program, true); }

void restore_arities(Program& program) {
  SideTable<std::size_t> arities;
  for (const Export& each : program.exports)
    arities[each.variable] = arrows_of(each.type).size() - 1;
  for (const auto& [variable, value] : program.definitions) {
    auto* lambda = value->as<Lambda>();
    const std::size_t arity = arities[variable];
    if (!lambda || arity == 0 || lambda->parameters.size() <= arity) continue;
    lambda->body =
        program.make<Lambda>(lambda->span, lambda->parameters.subspan(arity), lambda->body);
    lambda->parameters = lambda->parameters.first(arity);
  }
}

void convert_externs(Program& program) {
  Converter converter(program);
  const auto convert = [&](Expr* expr) {
    auto* foreign = expr->as<Foreign>();
    if (!foreign || is_assumed(*expr) || intrinsic_of(*expr) != Intrinsic::None) return expr;
    const std::vector<const Type*> types = arrows_of(foreign->external->type);
    // A constant is converted where the `extern` is used or defined, since it has no class.
    for (std::size_t i = 0; i < foreign->arguments.size(); ++i) {
      if (sort_of(*types[i]) != Sort::Any) continue;
      // Nor does a pack, so its elements are all that may need converting.
      if (sole_pack_of(*foreign->external) == i &&
          (sort_of(*types[i]->parts[0]) != Sort::Any ||
           types[i]->parts[0]->kind == Type::Kind::Opaque)) {
        continue;
      }
      foreign->arguments[i] = converter.convert(types[i], Direction::ToCpp, foreign->arguments[i]);
    }
    if (sort_of(*types.back()) != Sort::Any) return expr;
    return converter.convert(types.back(), Direction::FromCpp, expr);
  };
  for (const Binding& definition : std::vector(program.definitions)) {
    rewrite(program.context, definition.value, convert);
  }
}

void expand_assumed_functions(Program& program, bool is_module) {
  rewrite(program, [&](Expr* expr) {
    if (!is_assumed(*expr)) return expr;
    const Span span = expr->span;
    const std::vector<const Type*> types = arrows_of(expr->cast<Foreign>().external->type);
    const std::vector<Variable*> parameters = fresh_parameters(program, types.size() - 1);
    std::vector<Expr*> arguments = uses_of(program, parameters, span);
    for (std::size_t i = 0; is_module && i < parameters.size(); ++i) {
      if (!is_converted(*types[i])) continue;
      Expr* word = call_intrinsic(program, span, constant_type_of(*types[i])->to_cpp,
                                  {value_of(program, parameters[i], span)});
      arguments[i] = is_lazy(program) ? program.make<Delay>(span, word) : word;
    }
    Expr* result = parameters.empty() ? expr : program.apply(span, expr, arguments);
    if (is_module && is_converted(*types.back()))
      result = call_intrinsic(program, span, constant_type_of(*types.back())->from_cpp, {result});
    return parameters.empty() ? result : program.lambda(span, parameters, result);
  });
}

void swap_in_byte_packs(Program& program) {
  rewrite(program, [&](Expr* expr) {
    const auto* primitive = expr->as<Primitive>();
    const auto call = [&](Intrinsic intrinsic, Expr* operand) {
      return call_intrinsic(program, expr->span, intrinsic, {operand});
    };
    if (primitive && primitive->operation == Operation::Bytes)
      return call(Intrinsic::Codes, primitive->operands[0]);
    if (primitive && primitive->operation == Operation::FromBytes)
      return call(Intrinsic::Spell, primitive->operands[0]);
    return expr;
  });
}

}  // namespace lmf::templates
