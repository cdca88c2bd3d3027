#include "grammar.hpp"
#include "lmf/registry.hpp"
#include "modules.hpp"
#include "print.hpp"

namespace lmf {
namespace {

syntax::Node* parse_term(Compilation& compilation, const SourceFile& file) {
  syntax::Program& tree = *compilation.tree;
  const syntax::Module no_module;
  const syntax::Module& module = tree.modules.empty() ? no_module : tree.modules.back();
  const nri::Operators operators(tree, module);
  const nri::Constructs constructs = nri::constructs_for(compilation);
  nri::Grammar grammar(tree, tokenize(tree, file, operators.lexicon(constructs)), module, operators,
                       constructs);
  return grammar.whole_input([&] { return grammar.expression(); });
}

}  // namespace

void register_nri(Registry& registry) {
  registry.dialects.add({
      .name = "nri",
      .help = "Norri's language, with modules, patterns, records and System F",
      .extensions = {".nri"},
      .default_pipeline = "hm-templates",
      .predefined = nri::predefined_names(),
      .only_declares = true,
      .parse = nri::read_program,
      .parse_term = parse_term,
      .print = nri::print_program,
      .print_type = [](const syntax::Node& type) { return nri::print_type(type); },
      .print_pattern = nri::print_value,
      .print_result = [](const syntax::Command& /*command*/,
                         const syntax::Node& value) { return nri::print_value(value) + "\n"; },
      .result_notation = ResultNotation(),
      .is_default = true,
      .is_extensible = true,
  });
}

}  // namespace lmf
