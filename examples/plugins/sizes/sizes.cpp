// Extends the back end: two operations with C++ of their own, and a pass between two of its steps.
#include <lmf/plugin.hpp>

using namespace lmf::core;

/// The use of the external with this name, or else null.
static Foreign* use_of(std::string_view name, Expr* expr) {
  auto* use = expr->as<Foreign>();
  return use && use->external->name.text() == name ? use : nullptr;
}

/// After `find-traversals`, a sum is one operation, whether the program folds or recurses by hand.
///
///     sum start (map size_of ts) = start + total-size ts
static Expr* add_sizes_at_once(Program& program, const IntrinsicInfo& total, Expr* expr) {
  const Foreign* sum = use_of("%short-sum/2", expr);
  const Foreign* map = sum ? use_of("%map/2", sum->arguments[1]) : nullptr;
  const Lambda* function = map ? map->arguments[0]->as<Lambda>() : nullptr;
  const Foreign* size = function ? use_of("std.type.size_of", function->body) : nullptr;
  if (!size || variable_of(*size->arguments[0]) != function->parameters[0]) return expr;
  Expr* bytes = program.intrinsic(expr->span, total, {map->arguments[1]});
  return program.primitive(expr->span, Operation::Add, {sum->arguments[0], bytes});
}

LMF_PLUGIN(registry) {
  // A program reaches this one by `extern bit_width : Int -> Int = "%bit-width"`.
  registry.intrinsics.add({
      .name = "bit-width",
      .operands = {OperandRole::Int},
      .result = Sort::Int,
      .effect = Effect::None,
      .code = "bit_width($1)",
      .support = "constexpr word bit_width(word n) { return n > 0 ? 1 + bit_width(n / 2) : 0; }",
  });
  registry.intrinsics.add({
      .name = "total-size",
      .operands = {OperandRole::Elements},
      .result = Sort::Int,
      .code = "total_size<$1>",
      .support = "template <class... Ts> constexpr word total_size = (0 + ... + word(sizeof(Ts)));",
  });
  registry.stages.add({
      .name = "total-sizes",
      .help = "Add up the sizes of a list of types in one fold expression",
      .needs = {"traversals-found"},
      .run =
          [](lmf::Compilation& compilation, const lmf::Options& /*options*/) {
            Program& program = *compilation.core;
            const IntrinsicInfo& total = *compilation.registry.intrinsics.find("total-size");
            rewrite(program, [&](Expr* expr) { return add_sizes_at_once(program, total, expr); });
          },
  });
}
