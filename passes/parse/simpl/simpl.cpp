#include "simpl.hpp"

#include "lmf/registry.hpp"

namespace lmf {
namespace {

void parse_file(Compilation& compilation, const SourceFile& file) {
  syntax::Program& tree = *compilation.tree;
  syntax::Node* term = simpl::read(tree, file, true);
  tree.declarations.push_back(tree.make<syntax::Command>(term->span, term));
}

ResultNotation::Caption caption(const syntax::Command& command) {
  return {.before = (command.type ? simpl::print_type(*command.type) : "_") + "\n"};
}

std::string print_result(const syntax::Command& command, const syntax::Node& value) {
  return caption(command).before + simpl::print_value(value) + "\n";
}

std::string print_failure(Role role) {
  if (role == Role::Parser) return "syntax error\n";
  return role == Role::Backend ? "runtime error\n" : "type error\n";
}

}  // namespace

void register_simpl(Registry& registry) {
  registry.dialects.add({
      .name = "simpl",
      .help = "SimPL, a small ML with references and streams",
      .extensions = {".spl"},
      .default_pipeline = "simpl",
      .predefined = {{"shd", syntax::BuiltinId::StreamHead},
                     {"stl", syntax::BuiltinId::StreamTail}},
      .parse = parse_file,
      .parse_term =
          [](Compilation& compilation, const SourceFile& file) {
            return simpl::read(*compilation.tree, file, false);
          },
      .print = simpl::print_program,
      .print_type = simpl::print_type,
      .print_result = print_result,
      .print_failure = print_failure,
      .result_notation = ResultNotation{.truth = "true",
                                        .falsehood = "false",
                                        .unit = "unit",
                                        .function = "fun",
                                        .stream = "stream",
                                        .empty_list = "nil",
                                        .tuple = {"pair@", "@", ""},
                                        .list = {"list@", "", ""},
                                        .counts_lists = true,
                                        .reference = "ref@",
                                        .caption = caption},
      .lacks_annotations = true,
  });
}

}  // namespace lmf
