// A core rewrite: `x + 0`, `x - 0`, `x * 1` and `x / 1` become `x`.
#include <lmf/plugin.hpp>

using namespace lmf::core;

static bool is_literal(const Expr* expr, std::int64_t value) {
  return expr->is<Integer>() && expr->cast<Integer>().value == value;
}

static Expr* drop_identity(Expr* expr) {
  const auto* primitive = expr->as<Primitive>();
  if (!primitive) return expr;
  const auto operands = primitive->operands;
  switch (primitive->operation) {
    case Operation::Add:
    case Operation::Subtract: return is_literal(operands[1], 0) ? operands[0] : expr;
    case Operation::Multiply:
    case Operation::Divide: return is_literal(operands[1], 1) ? operands[0] : expr;
    default: return expr;
  }
}

LMF_PLUGIN(registry) {
  registry.stages.add({
      .name = "identities",
      .help = "Drop additions of 0 and multiplications by 1",
      .run = [](lmf::Compilation& compilation,
                const lmf::Options& /*options*/) { rewrite(*compilation.core, drop_identity); },
  });
}
