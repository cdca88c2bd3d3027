// Plugins that go wrong, chosen by a macro.
#ifdef OTHER_LAYOUT
#define _GLIBCXX_USE_CXX11_ABI 0
#endif
#include <lmf/plugin.hpp>
#include <lmf/syntax/type_table.hpp>

#ifdef OTHER_VERSION
#undef LMF_VERSION
#define LMF_VERSION "99.0.0"
#endif

#if defined(STAGES)
static void explode(lmf::Compilation& /*compilation*/, const lmf::Options& /*options*/) {
  throw std::runtime_error("no fuse");
}

static void unbind(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  lmf::core::Program& program = *compilation.core;
  rewrite(program, [&](lmf::core::Expr* expr) {
    return expr->is<lmf::core::Integer>() ? program.use(program.fresh("stray")) : expr;
  });
}

/// Spoils each number in the way that the option says.
static void spoil(lmf::Compilation& compilation, const lmf::Options& options) {
  using namespace lmf::syntax;
  Program& tree = *compilation.tree;
  const std::string& way = options.text("way");
  const auto spoiled = [&](lmf::Span span) -> Node* {
    Binder* stray = tree.bind(tree.context.intern("stray"), span);
    if (way == "scope") return tree.use(stray, span);
    if (way == "name") return tree.make<Variable>(span, stray->name);
    if (way == "missing") return tree.make<Apply>(span, tree.unit(span), nullptr);
    if (way == "surface") return tree.make<Parenthesized>(span, tree.unit(span));
    if (way == "twice")
      return tree.make<Lambda>(span, Parameter{stray},
                               tree.make<Lambda>(span, Parameter{stray}, tree.unit(span)));
    return way == "hole" ? tree.make<Hole>(span) : tree.call(span, BuiltinId::IntType);
  };
  for (Node* each : tree.declarations) {
    rewrite(tree.context, each,
            [&](Node* node) { return node->is<Integer>() ? spoiled(node->span) : node; });
  }
}

/// Publishes a table that has the type of no node.
static void forget(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  using namespace lmf::syntax;
  struct Forgetful : TypeTable {
    bool has_type(const Node& /*node*/) const override { return false; }
    bool has_type(const Binder& /*binder*/) const override { return true; }
    Node* type_of(const Node& /*node*/, const Binder* /*within*/) override { return nullptr; }
    Node* type_of(const Binder& /*binder*/, const Binder* /*within*/) override { return nullptr; }
  };
  compilation.tree->types = std::make_shared<Forgetful>();
  compilation.tree->declarations[0]->cast<Group>().definitions[0]->type =
      compilation.tree->unit({});
}

LMF_PLUGIN(registry) {
  registry.stages.add({.name = "spoil",
                       .role = lmf::Role::TreePass,
                       .options = {lmf::Option::text("way", "", "How to break the tree")},
                       .run = spoil});
  registry.stages.add({.name = "forget", .role = lmf::Role::TypeSystem, .run = forget});
  registry.stages.add({.name = "explode", .help = "Throws", .run = explode});
  registry.stages.add({.name = "unbind", .help = "Leaves a variable unbound", .run = unbind});
}
#elif defined(DUPLICATE)
LMF_PLUGIN(registry) {
  registry.stages.add({.name = "lower", .run = [](lmf::Compilation&, const lmf::Options&) {}});
}
#elif defined(WORDLESS)
LMF_PLUGIN(registry) { registry.constructs.add({.name = "nothing"}); }
#elif defined(THROWS)
LMF_PLUGIN(registry) { throw registry.plugins.size(); }
#elif !defined(NO_ENTRY)
LMF_PLUGIN(registry) { static_cast<void>(registry); }
#endif
