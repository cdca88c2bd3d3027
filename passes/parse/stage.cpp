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
  if (!dialect) dialect = name.empty() ? registry.default_dialect() : registry.dialects.find(name);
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

/// For a syntax without `parse_term`: reads the text as a file, and takes its last command.
syntax::Node* term_of_program(Compilation& compilation, const SourceFile& file) {
  syntax::Program& tree = *compilation.tree;
  const std::size_t earlier = tree.declarations.size();
  const std::size_t errors = compilation.context.diagnostics.error_count();
  tree.dialect->parse(compilation, file);
  if (tree.declarations.size() > earlier && tree.declarations.back()->is<syntax::Command>()) {
    syntax::Node* term = tree.declarations.back()->cast<syntax::Command>().term;
    tree.declarations.pop_back();
    return term;
  }
  if (compilation.context.diagnostics.error_count() == errors) {
    compilation.context.diagnostics.error(
        file.span(0, file.text().size()),
        "this is not an expression in the syntax " + quote(tree.dialect->name));
  }
  throw Abort();
}

/// Makes `text` the only thing that the program runs.
void run_instead(Compilation& compilation, const std::string& text, syntax::Query query) {
  syntax::Program& tree = *compilation.tree;
  const SourceFile& file = compilation.context.sources.add("<expr>", text);
  syntax::Node* term = tree.dialect->parse_term ? tree.dialect->parse_term(compilation, file)
                                                : term_of_program(compilation, file);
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
  using Purpose = Option::Purpose;
  const auto term = [](const char* name, const char* help, Purpose purpose) {
    return Option::text(name, "", help).serving(purpose);
  };
  registry.stages.add({
      .name = "parse",
      .help = "Read the source, and the modules that it imports, into a syntax tree",
      .role = Role::Parser,
      .options = {Option::text("syntax", "", "The syntax to read; by default the extension tells")
                      .serving(Purpose::Syntax),
                  term("expr", "An expression to run, in the scope of the file", Purpose::Term),
                  term("normalize", "An expression whose normal form to show", Purpose::Question),
                  term("elaborate", "An expression to show with its implicit arguments",
                       Purpose::Question),
                  term("type", "An expression whose type to show", Purpose::TypeQuestion),
                  Option::list("import-path", "A folder in which `import` looks for modules")},
      .run = run,
  });
  registry.shortcuts.add({"-I", "import-path", "DIR", "Options",
                          "Where `import` looks after the importing file's folder"});
  registry.shortcuts.add(
      {"-e,--expr", "expr", "EXPR", "Running", "What to run, in the scope of FILE"});
  const char* group = "Dependent types";
  registry.shortcuts.add(
      {"--normalize", "normalize", "EXPR", group, "Print its normal form; FILE is optional"});
  registry.shortcuts.add(
      {"--elaborate", "elaborate", "EXPR", group, "Print it with its implicit arguments"});
  registry.shortcuts.add({"--type", "type", "EXPR", group, "Print its type"});
  registry.commands.add({.name = "normalize",
                         .help = "Show its normal form (dependent types)",
                         .kind = ReplCommand::Kind::Question,
                         .option = "normalize"});
  registry.commands.add({.name = "elaborate",
                         .help = "Show it with its implicit arguments (dependent types)",
                         .kind = ReplCommand::Kind::Question,
                         .option = "elaborate"});
}

}  // namespace lmf
