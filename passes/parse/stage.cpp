#include <algorithm>

#include "lmf/registry.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf {
namespace {

/// An option that gives a term to take the place of the file's commands.
struct Question {
  const char* option;
  syntax::Query query;
};
constexpr Question questions[] = {{"expr", syntax::Query::Value},
                                  {"normalize", syntax::Query::NormalForm},
                                  {"elaborate", syntax::Query::Elaboration},
                                  {"type", syntax::Query::Type}};

const Dialect& choose_dialect(const Compilation& compilation, const std::string& name) {
  const Registry& registry = compilation.registry;
  const Dialect* dialect = name.empty() ? registry.dialect_for(compilation.input.name()) : nullptr;
  if (!dialect) dialect = registry.dialects.find(name.empty() ? "nri" : name);
  if (dialect) return *dialect;
  compilation.context.diagnostics.error({}, "there is no syntax " + quote(name), Fault::Command)
      .hint("`lmf list` shows the syntaxes")
      .hint(registry.dialects.suggest(name));
  throw Abort();
}

std::size_t drop_commands(syntax::Program& tree) {
  return std::erase_if(tree.declarations,
                       [](const syntax::Node* node) { return node->is<syntax::Command>(); });
}

/// Makes `text` the only thing that the program runs.
void run_instead(Compilation& compilation, const std::string& text, syntax::Query query) {
  syntax::Program& tree = *compilation.tree;
  const SourceFile& file = compilation.context.sources.add("<expr>", text);
  syntax::Node* term = tree.dialect->parse_term(compilation, file);
  const std::size_t dropped = drop_commands(tree);
  auto* command = tree.make<syntax::Command>(term->span, term);
  command->query = query;
  command->is_requested = true;
  tree.declarations.push_back(command);
  if (!tree.modules.empty()) tree.modules.back().declaration_count += 1 - dropped;
}

void run(Compilation& compilation, const Options& options) {
  syntax::Program& tree = *compilation.tree;
  tree.dialect = &choose_dialect(compilation, options.text("syntax"));
  const std::span<const std::string> folders = options.list("import-path");
  compilation.import_path.assign(folders.begin(), folders.end());
  for (const SourceFile* earlier : compilation.earlier_inputs)
    tree.dialect->parse(compilation, *earlier);
  drop_commands(tree);
  const auto is_set = [&](const Question& each) { return options.find(each.option)->is_set; };
  if (std::ranges::count_if(questions, is_set) > 1) {
    compilation.context.diagnostics.error(
        {}, "give only one of `expr`, `normalize`, `elaborate` and `type`", Fault::Command);
    throw Abort();
  }
  const Question* question = std::ranges::find_if(questions, is_set);
  const bool has_term = question != std::end(questions);
  // In some syntaxes an empty file is no program, but it will do as the scope of a term.
  if (!has_term || !compilation.input.text().empty())
    tree.dialect->parse(compilation, compilation.input);
  if (has_term) run_instead(compilation, options.text(question->option), question->query);
}

}  // namespace

void register_parse(Registry& registry) {
  registry.stages.add({
      .name = "parse",
      .help = "Read the source, and the modules that it imports, into a syntax tree",
      .role = Role::Parser,
      .options = {Option::text("syntax", "", "The syntax to read; by default the extension tells"),
                  Option::text("expr", "", "An expression to run, in the scope of the file"),
                  Option::text("normalize", "", "An expression whose normal form to show"),
                  Option::text("elaborate", "",
                               "An expression to show with its implicit arguments"),
                  Option::text("type", "", "An expression whose type to show"),
                  Option::list("import-path", "A folder in which `import` looks for modules")},
      .run = run,
  });
}

}  // namespace lmf
