// Stages with a fault each, for `lmf conform` to find.
#include <lmf/bidirectional/checker.hpp>
#include <lmf/plugin.hpp>

#include <cstdlib>
#include <sstream>

namespace {

using namespace lmf;
using core::Operation;

core::Primitive* primitive(core::Expr* expr, Operation operation) {
  auto* found = expr->as<core::Primitive>();
  return found && found->operation == operation ? found : nullptr;
}

/// Takes `a - (b - c)` for `(a - b) - c`. No built-in program has that form.
core::Expr* reassociate(core::Expr* expr) {
  core::Primitive* outer = primitive(expr, Operation::Subtract);
  core::Primitive* inner = outer ? primitive(outer->operands[1], Operation::Subtract) : nullptr;
  if (inner) inner->operation = Operation::Add;
  return expr;
}

/// Cuts three digits off each literal from one million to two. No built-in program has one.
core::Expr* truncate_millions(core::Expr* expr) {
  auto* number = expr->as<core::Integer>();
  if (number && number->value / 1'000'000 == 1) number->value /= 1000;
  return expr;
}

core::Expr* crash_on_xor(core::Expr* expr) {
  if (primitive(expr, Operation::Xor)) std::abort();
  return expr;
}

/// `eval`, but that it prints `[]` as `nil`, and takes `>=` for `>`.
void run_carelessly(Compilation& compilation, const Options& /*options*/) {
  core::rewrite(*compilation.core, [](core::Expr* expr) {
    if (core::Primitive* found = primitive(expr, Operation::GreaterEqual))
      found->operation = Operation::Greater;
    return expr;
  });
  std::stringbuf printed;
  std::streambuf* const real = compilation.out.rdbuf(&printed);
  const Stage& evaluator = *compilation.registry.stages.find("eval");
  evaluator.run(compilation, Options(evaluator.options));
  compilation.out.rdbuf(real);
  compilation.out << (printed.str() == "[]\n" ? "nil\n" : printed.str());
}

/// Simple types, but that any record will do for any other.
class Lax : public bidirectional::Checker {
 public:
  using Checker::Checker;

 private:
  std::optional<bidirectional::Mismatch> compare(const bidirectional::Type* found,
                                                 const bidirectional::Type* wanted) override {
    if (found->is(typing::Form::Record) && wanted->is(typing::Form::Record)) return std::nullopt;
    return Checker::compare(found, wanted);
  }
};

/// A tree pass that exchanges the branches of each `if` whose condition is annotated.
void misfold(Compilation& compilation, const Options& /*options*/) {
  for (syntax::Node* declaration : compilation.tree->declarations) {
    syntax::walk(compilation.context, *declaration, [](syntax::Node& node) {
      auto* branch = node.as<syntax::If>();
      if (branch && branch->condition->is<syntax::Annotated>())
        std::swap(branch->consequent, branch->alternative);
    });
  }
}

}  // namespace

LMF_PLUGIN(registry) {
  const auto add_pass = [&](const char* name, core::Expr* (*change)(core::Expr*)) {
    registry.stages.add({.name = name,
                         .help = "A faulty pass",
                         .run = [change](Compilation& compilation, const Options& /*options*/) {
                           core::rewrite(*compilation.core, change);
                         }});
  };
  add_pass("reassociate", reassociate);
  add_pass("truncate", truncate_millions);
  add_pass("crash", crash_on_xor);
  registry.stages.add(
      {.name = "misfold", .help = "A faulty tree pass", .role = Role::TreePass, .run = misfold});
  registry.stages.add({.name = "careless",
                       .help = "A faulty backend",
                       .role = Role::Backend,
                       .run = run_carelessly,
                       .handles = {feature::running}});
  registry.stages.add(typing::type_system("lax", "An unsound type system",
                                          {feature::records, feature::variants},
                                          [](Compilation& compilation, const Options& /*options*/) {
                                            typing::run_checker<Lax>(compilation);
                                          }));
}
