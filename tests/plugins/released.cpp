// A plugin as the first release allowed it to be written. It must keep working without a change.
#include <lmf/plugin.hpp>

#include <ostream>

namespace {

using namespace lmf::syntax;

/// Tally marks. It has no `parse_term`, and no description of how it prints.
void parse(lmf::Compilation& compilation, const lmf::SourceFile& file) {
  Program& tree = *compilation.tree;
  const Program::Setting strict{{}, "strategy", "strict"};
  tree.settings.push_back(strict);
  tree.resets.clear();
  tree.lost_names.clear();
  const lmf::Span span = file.span(0, file.text().size());
  Node* count =
      tree.make<Integer>(span, static_cast<std::int64_t>(file.text().find_last_of('|') + 1));
  Node* pair = tree.make<Tuple>(
      span, tree.context.arena.copy<Node*>({count, tree.make<Boolean>(span, true)}));
  tree.declarations.push_back(
      tree.make<Command>(span, pair, lmf::Symbol(), nullptr, nullptr, Query::Value, false));
}

std::string write(const Node& value) {
  if (const auto* number = value.as<Integer>()) return std::to_string(number->value);
  if (const auto* truth = value.as<Boolean>()) return truth->value ? "aye" : "nay";
  const auto* pair = value.as<Tuple>();
  if (!pair || pair->elements.size() != 2) return "?";
  return "<" + write(*pair->elements[0]) + " & " + write(*pair->elements[1]) + ">";
}

/// Runs before `desugar`, and expects definitions to be lambdas there.
void count_parameters(lmf::Compilation& compilation, const lmf::Options& /*options*/) {
  for (const Module& module : compilation.tree->modules) {
    if (module.earlier) return;
  }
  for (Node* declaration : compilation.tree->declarations) {
    for (const Definition* each : declaration->cast<Group>().definitions) {
      int count = 0;
      for (Node* body = each->value; body->is<Lambda>(); body = body->cast<Lambda>().body) ++count;
      compilation.out << each->binder->name.text() << '/' << count << '\n';
    }
  }
}

}  // namespace

LMF_PLUGIN(registry) {
  registry.dialects.add({
      .name = "tally",
      .help = "Tally marks",
      .extensions = {".tally"},
      .default_pipeline = "hm-eval",
      .parse = parse,
      .print_result = [](const Command& /*command*/,
                         const Node& value) { return "it is " + write(value) + ".\n"; },
  });
  registry.stages.add(
      {"count-parameters", "", lmf::Role::TreePass, {}, {}, {}, {}, false, count_parameters});
  registry.stages.add(
      {.name = "trusting",
       .help = "Accept everything, and publish nothing",
       .role = lmf::Role::TypeSystem,
       .run = [](lmf::Compilation& /*compilation*/, const lmf::Options& /*options*/) {}});
}
