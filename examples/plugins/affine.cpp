// A type system that refines another: a function may use each parameter at most once.
#include <lmf/plugin.hpp>
#include <lmf/typing/recorder.hpp>

#include <map>

namespace {

using namespace lmf::syntax;

/// Where a term uses each variable, by the id of its binder.
using Uses = std::map<std::uint32_t, lmf::Span>;

class Checker {
 public:
  explicit Checker(lmf::Compilation& compilation)
      : program_(*compilation.tree), context_(compilation.context), derivation_(compilation) {}

  void run() {
    for (Node* declaration : program_.declarations) uses_of_parts(*declaration);
    derivation_.publish([](const Binder& /*name*/) { return std::optional<Uses>(); },
                        [&](std::span<const Uses> all) {
                          std::vector<lmf::derivation::Scheme> written;
                          for (const Uses& each : all) written.push_back({list_of(each)});
                          return written;
                        });
  }

 private:
  /// For `lmf explain`, each step concludes `e uses [x, y]`.
  Uses check(Node& node) {
    context_.check_stack(node.span);
    const auto step = derivation_.term(node);
    derivation_.name("", "uses");
    const Uses uses = uses_by_rule(node);
    derivation_.conclude(uses);
    return uses;
  }

  Uses uses_by_rule(Node& node) {
    if (const auto* variable = node.as<Variable>()) {
      const bool counts = variable->binder && parameters_.contains(variable->binder->id);
      return counts ? Uses{{variable->binder->id, node.span}} : Uses{};
    }
    if (const auto* lambda = node.as<Lambda>(); lambda && lambda->parameter.binder) {
      parameters_[lambda->parameter.binder->id] = lambda->parameter.binder;
      Uses uses = check(*lambda->body);
      uses.erase(lambda->parameter.binder->id);
      return uses;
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
      uses = uses_of_parts(node);
    }
    return uses;
  }

  Uses uses_of_parts(Node& node) {
    Uses uses;
    for_each_child(node, Sort::Term, [&](Node* child, Sort sort) {
      if (sort == Sort::Term) add(uses, check(*child));
    });
    return uses;
  }

  Node* list_of(const Uses& uses) {
    std::vector<Node*> names;
    for (const auto& [id, span] : uses) names.push_back(program_.use(parameters_[id], span));
    return program_.make<List>({}, context_.arena.copy(names));
  }

  void add(Uses& uses, const Uses& more) {
    for (const auto& [id, span] : more) {
      const auto [earlier, is_new] = uses.emplace(id, span);
      if (is_new) continue;
      context_.diagnostics
          .error(span, lmf::quote(context_.sources.text_of(span)) + " is used a second time")
          .note(earlier->second, "the other use");
    }
  }

  Program& program_;
  lmf::Context& context_;
  std::map<std::uint32_t, Binder*> parameters_;
  lmf::typing::Recorder<Uses> derivation_;
};

void run(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  Checker(compilation).run();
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
