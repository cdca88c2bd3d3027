#include "commands.hpp"

#include <absl/strings/str_join.h>

#include <algorithm>
#include <filesystem>
#include <iomanip>
#include <ostream>
#include <set>

#include "../listing.hpp"
#include "lmf/advice.hpp"
#include "lmf/core/text.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::repl {

using namespace syntax;
using Text = const std::string&;

namespace {

std::string trimmed(const std::string& text) {
  const std::size_t start = std::min(text.find_first_not_of(" \t"), text.size());
  return text.substr(start, text.find_last_not_of(" \t") + 1 - start);
}

std::string unquoted(const std::string& path) {
  const bool is_quoted = path.size() > 1 && path.front() == '"' && path.back() == '"';
  return is_quoted ? path.substr(1, path.size() - 2) : path;
}

std::string type_of(Compilation& compilation, Command& command) {
  return (command.type ? compilation.tree->dialect->print_type(*command.type) : "_") + "\n";
}

std::string nodes_of(Compilation& compilation, Command& command) {
  return tools::list_nodes(compilation.context, *command.term);
}

std::string typed_nodes_of(Compilation& compilation, Command& command) {
  return nodes_of(compilation, command) + ": " + type_of(compilation, command);
}

std::string source_of(Compilation& compilation, Command& command) {
  compilation.tree->declarations = {rewrite(compilation.context, &command, [](Node* node) {
    return node->is<Parenthesized>() ? node->cast<Parenthesized>().inner : node;
  })};
  return compilation.tree->dialect->print(*compilation.tree);
}

std::string core_of(Compilation& compilation, Command& /*command*/) {
  core::remove_unreachable(*compilation.core);
  return core::print(*compilation.core);
}

std::vector<std::string> files_starting(const std::string& prefix) {
  const std::string folder = prefix.substr(0, prefix.rfind('/') + 1);
  std::vector<std::string> paths;
  std::error_code ignored;
  for (const auto& entry :
       std::filesystem::directory_iterator(folder.empty() ? "." : folder, ignored)) {
    paths.push_back(folder + entry.path().filename().string() +
                    (entry.is_directory(ignored) ? "/" : ""));
  }
  return paths;
}

}  // namespace

// A prefix stands for the first command that has it.
std::vector<Commands::Entry> Commands::table() {
  std::vector<Entry> entries = {
      {"type", "[TERM]", "Show its type", [this](Text term) { type(term); }},
      {"load", "FILE", "Read a file, with the pipeline of its syntax",
       [this](Text path) { load(unquoted(path)); }},
      {"reload", "", "Read the loaded files again", [this](Text) { reload(); }},
      {"list", "", "Show the definitions with their types", [this](Text) { list(); }},
      {"pipeline", "[NAME]", "Show or change the pipeline", [this](Text name) { pipeline(name); }},
      {"untyped", "[TERM]", "Show its tree as parsed",
       [this](Text term) { show_term(term, {Role::Parser}, nodes_of); }},
      {"typed", "[TERM]", "Show its tree as checked, and its type",
       [this](Text term) { show_term(term, {Role::TypeSystem}, typed_nodes_of); }},
      {"pretty", "[TERM]", "Lay it out as source",
       [this](Text term) { show_term(term, {Role::Parser}, source_of); }},
      {"codegen", "[TERM]", "Show the optimized core that a backend gets",
       [this](Text term) { optimized_core(term); }},
  };
  using Kind = ReplCommand::Kind;
  for (const Kind kind : {Kind::Backend, Kind::Setting, Kind::Question}) {
    for (const ReplCommand& declared : registry_.commands) {
      if (declared.kind == kind) entries.push_back(entry_for(declared));
    }
  }
  entries.push_back({"expr", "", "Forget the last term, to go on to another",
                     [this](Text) { last_evaluated_.reset(); }});
  entries.push_back({"help", "", "Show this", [this](Text) { help(); }});
  entries.push_back({"quit", "", "Leave, as Ctrl-D does", nullptr});
  return entries;
}

Commands::Entry Commands::entry_for(const ReplCommand& declared) {
  if (declared.kind == ReplCommand::Kind::Backend) {
    return {declared.name, "[TERM]", declared.help,
            [this, &declared](Text term) { compile(declared, term); }};
  }
  if (declared.kind == ReplCommand::Kind::Question) {
    return {declared.name, "TERM", declared.help,
            [this, &declared](Text term) { ask_checker(declared.option, term); }};
  }
  const Option* option = registry_.find_option(declared.option);
  const std::string choices = option ? absl::StrJoin(option->choices, "|") : "";
  return {declared.name, "[" + (choices.empty() ? "VALUE" : choices) + "]", declared.help,
          [this, &declared](Text value) { setting(declared.option, value); }};
}

bool Commands::run(const std::string& line) {
  const std::size_t end = std::min(line.find_first_of(" \t"), line.size());
  const std::string name = line == ":?" ? "help" : line.substr(1, end - 1);
  draft_.reset();
  Suggestion suggestion(":" + name);
  for (const Entry& entry : entries_) {
    suggestion.consider(":" + entry.name);
    if (name.empty() || !entry.name.starts_with(name)) continue;
    const std::string argument = trimmed(line.substr(end));
    if (argument.empty() && std::isupper(entry.argument[0])) {
      complain("write `:" + entry.name + " " + entry.argument + "`");
    } else if (entry.run) {
      entry.run(argument);
    }
    return entry.run != nullptr;
  }
  complain("unknown command " + quote(":" + name),
           suggestion.hint().empty() ? "`:help` lists them" : suggestion.hint());
  return true;
}

bool Commands::is_bare_command(const std::string& line) {
  const std::string word = trimmed(line);
  const auto stands_alone = [&](const Entry& entry) {
    return entry.name == word && !std::isupper(entry.argument[0]);
  };
  return std::ranges::any_of(entries_, stands_alone) &&
         !session_.run({word, "", true}, {.until = Role::TreePass, .reports = false});
}

void Commands::complain(const std::string& message, const std::string& hint) {
  session_.reporting(
      [&](Context& context) { context.diagnostics.error({}, message, Fault::Command).hint(hint); });
}

void Commands::on_term(const std::string& argument, const Job& job) {
  if (argument.empty() && !last_evaluated_)
    return complain("this needs a term, since none has been evaluated yet");
  session_.run(argument.empty() ? *last_evaluated_ : Input{argument, "", true}, job);
}

void Commands::show_term(const std::string& argument, Job job, View view) {
  job.inspect = [&](Compilation& compilation) {
    const std::vector<Node*>& all = compilation.tree->declarations;
    const auto last = std::find_if(all.rbegin(), all.rend(),
                                   [](const Node* node) { return node->is<Command>(); });
    if (last != all.rend() && compilation.context.diagnostics.error_count() == 0)
      out_ << view(compilation, (*last)->cast<Command>());
  };
  on_term(argument, job);
}

void Commands::type(const std::string& argument) {
  const std::optional<Pipeline> current = session_.current_pipeline();
  const Option* question = current ? current->option_for(Option::Purpose::TypeQuestion) : nullptr;
  if (question && session_.dialect().types_are_terms && !argument.empty())
    return ask_checker(question->name, argument);
  show_term(argument, {Role::TypeSystem}, type_of);
}

void Commands::optimized_core(const std::string& argument) {
  const auto runner = find_alternative(registry_, {.features = {feature::running}});
  show_term(argument, {Role::CorePass, runner ? runner->stage : ""}, core_of);
}

void Commands::compile(const ReplCommand& command, const std::string& argument) {
  Job job{.backend = command.stage, .optimizes = command.optimizes};
  if (!command.option.empty()) job.overrides = {{"", command.option, command.value}};
  // A backend that does not run programs has something to make of the definitions alone.
  const Stage* backend = registry_.stages.find(command.stage);
  const bool needs_term = !backend || backend->can_handle(feature::running);
  argument.empty() && !needs_term && !session_.inputs.empty() ? void(session_.run({}, job))
                                                              : on_term(argument, job);
}

void Commands::ask_checker(const std::string& option, const std::string& argument) {
  const std::optional<Pipeline> current = session_.current_pipeline();
  if (current && !current->can_handle(feature::questions)) {
    const auto other = find_alternative(
        registry_, {{feature::questions}, "", current->stage_names(), &session_.dialect()});
    return complain("the pipeline " + quote(session_.pipeline()) + " has no dependent types",
                    other ? quote(":pipeline " + other->pipeline) + " does" : "");
  }
  session_.run({}, {.until = Role::TypeSystem, .overrides = {{"", option, argument}}});
}

void Commands::setting(const std::string& option, const std::string& value) {
  if (value.empty()) {
    out_ << session_.option(option).value_or("none") << '\n';
  } else {
    session_.reporting([&](Context& context) { session_.set_option(option, value, context); });
  }
}

std::vector<std::string> Commands::names_in_scope(bool with_types) {
  std::vector<std::string> names;
  const auto inspect = [&](Compilation& compilation) {
    const Program& tree = *compilation.tree;
    const std::set<const Binder*> visible(tree.exports.begin(), tree.exports.end());
    for (const Node* node : tree.declarations) {
      for (const Definition* each :
           node->is<Group>() ? node->cast<Group>().definitions : std::span<Definition*>()) {
        if (with_types && visible.contains(each->binder) && each->type) {
          names.push_back(each->binder->name.str() + " : " + tree.dialect->print_type(*each->type));
        } else if (!with_types && each->binder->module) {
          names.push_back(each->binder->name.str());
        }
      }
    }
    if (with_types) return;
    for (const Binder* binder : tree.exports) names.push_back(binder->name.str());
  };
  if (!session_.inputs.empty())
    session_.run({}, {.until = Role::TypeSystem, .reports = false, .inspect = inspect});
  return names;
}

void Commands::list() {
  for (const std::string& line : names_in_scope(true)) out_ << line << '\n';
}

void Commands::help() {
  constexpr int help_column = 26;
  out_ << "Type a definition or a term. Without TERM, a command takes the last one evaluated.\n";
  for (const Entry& entry : entries_) {
    out_ << std::left << std::setw(help_column) << "  :" + entry.name + " " + entry.argument
         << entry.help << '\n';
  }
  out_ << "A command alone on its line needs no colon, unless a definition has its name.\n";
  out_ << "Lines between `:{` and `:}` are one input. Ctrl-C stops an evaluation.\n";
}

std::vector<std::string> Commands::complete(const std::string& line) {
  std::size_t start = line.find(' ') + 1;
  std::vector<std::string> words;
  if (line.starts_with(':') && start == 0) {
    for (const Entry& entry : entries_) words.push_back(":" + entry.name);
  } else if (line.starts_with(":l ") || line.starts_with(":load ")) {
    words = files_starting(line.substr(start));
  } else if (line.starts_with(":pipeline ")) {
    for (const NamedPipeline& each : registry_.pipelines) words.push_back(each.name);
  } else if (const ReplCommand* declared = line.starts_with(':')
                                               ? registry_.commands.find(line.substr(1, start - 2))
                                               : nullptr;
             declared && declared->kind == ReplCommand::Kind::Setting) {
    if (const Option* option = registry_.find_option(declared->option)) words = option->choices;
  } else {
    const auto is_in_name = [](unsigned char byte) {
      return std::isalnum(byte) || byte == '_' || byte == '\'';
    };
    start = line.rend() - std::find_if_not(line.rbegin(), line.rend(), is_in_name);
    words = names_in_scope(false);
    for (const Dialect::Predefined& each : session_.dialect().predefined)
      words.push_back(each.name);
  }
  std::set<std::string> choices;
  for (const std::string& word : words) {
    if (word.starts_with(line.substr(start))) choices.insert(line.substr(0, start) + word);
  }
  return {choices.begin(), choices.end()};
}

}  // namespace lmf::repl
