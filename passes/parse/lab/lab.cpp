#include "lab.hpp"

#include "lmf/registry.hpp"

namespace lmf {
namespace {

void parse_file(Compilation& compilation, const SourceFile& file) {
  syntax::Program& tree = *compilation.tree;
  tree.attached<syntax::Pragmas>().settings.push_back({{}, "strategy", "strict"});
  syntax::Node* term = lab::parse_term(compilation, file);
  tree.declarations.push_back(tree.make<syntax::Command>(term->span, term));
}

}  // namespace

void register_lab(Registry& registry) {
  registry.dialects.add({
      .name = "lab",
      .help = "Lab, a strict and simply typed lambda calculus with pairs and `fix`",
      .extensions = {".lab"},
      .default_pipeline = "lab",
      .parse = parse_file,
      .parse_term = lab::parse_term,
      .print = lab::print_program,
      .print_type = lab::print_type,
      .print_result = lab::print_result,
      .result_notation = ResultNotation{.truth = "true",
                                        .falsehood = "false",
                                        .tuple = {"{", ", ", "}"},
                                        .caption = lab::caption},
  });
}

}  // namespace lmf
