// A type system that refines another: a function may use each parameter at most once.
#include <lmf/plugin.hpp>

#include <map>

namespace {

using namespace lmf::syntax;

/// Where a term uses each variable, by the id of its binder.
using Uses = std::map<std::uint32_t, lmf::Span>;

class Checker {
 public:
  explicit Checker(lmf::Context& context) : context_(context) {}

  Uses check(Node& node) {
    context_.check_stack(node.span);
    if (const auto* variable = node.as<Variable>()) {
      const bool counts = variable->binder && is_parameter_[variable->binder];
      return counts ? Uses{{variable->binder->id, node.span}} : Uses{};
    }
    if (const auto* lambda = node.as<Lambda>(); lambda && lambda->parameter.binder) {
      is_parameter_[lambda->parameter.binder] = true;
    }
    // Only one branch runs, so branches may use the same parameters.
    Uses uses;
    if (auto* conditional = node.as<If>()) {
      uses = check(*conditional->consequent);
      uses.merge(check(*conditional->alternative));
      add(uses, check(*conditional->condition));
    } else if (auto* match = node.as<Case>()) {
      for (const Arm& arm : match->arms) uses.merge(check(*arm.body));
      for (const Arm& arm : match->arms) add(uses, arm.guard ? check(*arm.guard) : Uses{});
      for (Node* subject : match->subjects) add(uses, check(*subject));
    } else {
      for_each_child(node, [&](Node* child) { add(uses, check(*child)); });
    }
    return uses;
  }

 private:
  void add(Uses& uses, const Uses& more) {
    for (const auto& [id, span] : more) {
      const auto [earlier, is_new] = uses.emplace(id, span);
      if (is_new) continue;
      context_.diagnostics
          .error(span, lmf::quote(context_.sources.text_of(span)) + " is used a second time")
          .note(earlier->second, "the other use");
    }
  }

  lmf::Context& context_;
  lmf::SideTable<bool> is_parameter_;
};

void run(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  Checker checker(compilation.context);
  for (Node* declaration : compilation.tree->declarations) checker.check(*declaration);
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.stages.add({
      .name = "affine",
      .help = "Allow each parameter at most one use",
      .role = lmf::Role::TypeSystem,
      .needs = {lmf::property::resolved, lmf::property::typed},
      .run = run,
  });
}
