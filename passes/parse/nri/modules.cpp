// Modules are read in two passes. The first takes the directives (`module`, `import`, `include`
// and `infix`), wherever they stand, because they decide which operators the rest can use.
#include "modules.hpp"

#include <absl/container/flat_hash_map.h>
#include <sys/stat.h>

#include "grammar.hpp"
#include "layout.hpp"
#include "lmf/registry.hpp"
#include "lmf/variadic_exports.hpp"
#include "mistakes.hpp"

namespace lmf::nri {
namespace {

using parse::Token;
using syntax::Module;

/// The same for all paths to one file; empty if there is no such file.
std::string identity_of(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || S_ISDIR(status.st_mode)) return "";
  return std::to_string(status.st_dev) + ":" + std::to_string(status.st_ino);
}

class Directives : public parse::Parser {
 public:
  Directives(syntax::Program& tree, const SourceFile& file, Module& module,
             const Constructs& constructs)
      : Parser(tree, tokenize(tree, file, Operators(tree, module).lexicon(constructs))),
        module_(module) {}

  /// Fills in the module, but for what its imports refer to.
  void read() {
    const std::uint32_t column = peek().column;
    while (!at_end()) {
      const bool may_begin =
          position() == 0 || previous().is(";") || (peek().starts_line && peek().column <= column);
      if (!may_begin || !at_directive()) {
        next();
        continue;
      }
      const Span start = peek().span;
      start_ = position();
      if (!attempt([&] { directive(); })) {
        while (!peek().starts_line && !at(";")) next();
      }
      taken_.push_back(span_from(start));
    }
  }

  /// `tokens` with a `;` in the place of each directive.
  std::vector<Token> remove_from(std::vector<Token> tokens) const {
    auto directive = taken_.begin();
    std::size_t kept = 0;
    for (Token token : tokens) {
      while (directive != taken_.end() && directive->end <= token.span.begin) ++directive;
      if (directive != taken_.end() && token.span.begin >= directive->begin) {
        if (token.span.begin > directive->begin) continue;
        token.kind = Token::Kind::Mark;
        token.text = ";";
      }
      tokens[kept++] = token;
    }
    tokens.resize(kept);
    return tokens;
  }

  /// From the `module` line, if there is one.
  Symbol declared_name;

 private:
  void explain(Diagnostic& error, std::string_view what) const override {
    explain_directive(*this, start_, what, error);
  }

  bool at_fixity() const { return at("infixl") || at("infixr") || at("infix"); }

  bool at_directive() const {
    if (!at("module") && !at("import") && !at("include") && !at_fixity()) return false;
    // An operator such as `=<<` would make a fixity declaration look like a definition.
    if (at_fixity() && peek(1).kind == Token::Kind::Integer && peek(3).attached) return true;
    return !may_open_signature(*this, position()) && !opens_definition(*this, position());
  }

  void directive() {
    const Token& keyword = next();
    if (keyword.is("module")) {
      module_line(keyword);
    } else if (keyword.is("import")) {
      import();
    } else if (keyword.is("include")) {
      include();
    } else {
      fixity(keyword);
    }
    if (!at(";") && !peek().starts_line) expected("the end of the line");
  }

  Symbol module_name() {
    if (peek().starts_line) fail(previous().span, "expected the name of a module");
    // A module's name is also a path and a C++ namespace, where lmf's keywords mean nothing.
    std::string text;
    do {
      if (!at(Token::Kind::Name) && !at(Token::Kind::Keyword)) expected("the name of a module");
      text.append(text.empty() ? "" : ".").append(next().text);
    } while (accept("."));
    return context_.intern(text);
  }

  /// `...` is no token, since it means nothing anywhere else.
  bool accept_dots() {
    if (!at(".")) return false;
    const Span first = peek().span;
    for (int dots = 0; dots < 3; ++dots) {
      if (!accept(".")) fail(first, "expected `...` after the name of a variadic export");
    }
    return true;
  }

  void module_line(const Token& keyword) {
    if (declared_name) fail(keyword.span, "a file has only one `module` line");
    declared_name = module_name();
    if (!at("(")) return;
    const auto names = list_until(")", next(), [&] {
      const bool is_tried = peek(1).kind == Token::Kind::Name && accept("try");
      syntax::Variable* exported = variable("a name to export");
      if (is_tried) module_.tried_exports.push_back(exported);
      if (accept_dots()) tree_.attached<syntax::VariadicExports>().names.push_back(exported);
      return exported;
    });
    module_.export_list.emplace(names.begin(), names.end());
  }

  void import() {
    // Made first, so that an import that does not parse counts as one that was not found.
    Module::Import& import = module_.imports.emplace_back();
    const Span start = peek().span;
    const Symbol imported = module_name();
    const Span span = span_from(start);
    const bool renamed = !peek().starts_line && accept("as");
    import = {span, imported, renamed ? name("a name for the module") : Symbol(), nullptr};
  }

  void include() {
    const std::string_view header = string();
    const bool bracketed =
        header.size() > 2 && ((header.starts_with('<') && header.ends_with('>')) ||
                              (header.starts_with('"') && header.ends_with('"')));
    const std::string_view path = bracketed ? header.substr(1, header.size() - 2) : header;
    const auto is_unfit = [](unsigned char c) {
      return c < ' ' || c == '"' || c == '<' || c == '>';
    };
    if (path.empty() || std::ranges::any_of(path, is_unfit)) {
      fail(previous().span, "this is not the name of a header",
           R"(write `include "<vector>"` or `include "my/header.hpp"`)");
    }
    const std::string_view spelled =
        bracketed ? header : context_.arena.copy_text('"' + std::string(path) + '"');
    if (std::ranges::count(tree_.includes, spelled) == 0) tree_.includes.push_back(spelled);
  }

  void fixity(const Token& keyword) {
    const std::int64_t level = integer();
    if (level > 9) fail(previous().span, "a precedence is a number from 0 to 9");
    const Symbol spelling = operator_spelling();
    expect("as");
    syntax::Grouping grouping = syntax::Grouping::None;
    if (keyword.is("infixl")) grouping = syntax::Grouping::Left;
    if (keyword.is("infixr")) grouping = syntax::Grouping::Right;
    module_.operators.push_back({spelling,
                                 {precedence_of_level(static_cast<int>(level)), grouping},
                                 variable("the name of a function")});
  }

  Symbol operator_spelling() {
    const auto at_symbols = [&] {
      return !at_end() &&
             peek().text.find_first_not_of("!#$%&*+-./:<=>?@\\^|~") == std::string::npos;
    };
    if (!at_symbols()) expected("an operator");
    const Span start = next().span;
    while (peek().attached && at_symbols()) next();
    const std::string_view text = context_.sources.text_of(span_from(start));
    if (is_reserved(text))
      fail(span_from(start), quote(text) + " cannot be declared as an operator");
    const Symbol spelling = context_.intern(text);
    for (const Module::Operator& earlier : module_.operators) {
      if (earlier.spelling == spelling) fail(span_from(start), quote(text) + " is declared twice");
    }
    return spelling;
  }

  Module& module_;
  std::vector<Span> taken_;
  /// The position of the directive that is being read.
  std::size_t start_ = 0;
};

class Loader {
 public:
  explicit Loader(Compilation& compilation)
      : compilation_(compilation), context_(compilation.context), tree_(*compilation.tree) {
    // What earlier inputs have imported is not read again.
    for (const Module& module : tree_.modules) {
      const std::string identity = identity_of(module.file->name());
      if (module.name) known_[identity.empty() ? module.name.str() : identity] = &module;
    }
  }

  /// `identity` tells the module from all others, and `folder` is where it looks first.
  const Module* read(const SourceFile& file, Symbol name, const std::string& identity,
                     const std::optional<std::string>& folder) {
    Module module{.name = name, .file = &file};
    Directives directives(tree_, file, module, constructs_);
    directives.read();
    if (!name && directives.declared_name) tree_.module = directives.declared_name;

    known_[identity] = nullptr;
    open_.push_back({identity, name.str()});
    for (Module::Import& import : module.imports) {
      if (import.name) import.module = find(import, folder);
    }

    const Operators operators(tree_, module);
    std::vector<Token> tokens = operators.any_declared()
                                    ? tokenize(tree_, file, operators.lexicon(constructs_))
                                    : directives.release_tokens();
    const std::size_t earlier = tree_.declarations.size();
    Grammar grammar(tree_, directives.remove_from(std::move(tokens)), module, operators,
                    constructs_);
    grammar.declarations();
    module.declaration_count = tree_.declarations.size() - earlier;
    import_for_constructs(grammar, module, folder);
    open_.pop_back();
    return known_[identity] = &tree_.modules.emplace_back(std::move(module));
  }

  syntax::Node* read_term(const SourceFile& file) {
    const Module no_module;
    const Module& scope = tree_.modules.empty() ? no_module : tree_.modules.back();
    const Operators operators(tree_, scope);
    Grammar grammar(tree_, tokenize(tree_, file, operators.lexicon(constructs_)), scope, operators,
                    constructs_);
    syntax::Node* term = grammar.whole_expression();
    if (grammar.uses_with_imports().empty()) return term;

    Module input = tree_.modules.empty() ? Module{.file = &file} : scope;
    if (tree_.modules.empty()) {
      input.declaration_count = tree_.declarations.size();
    } else {
      tree_.modules.pop_back();
    }
    import_for_constructs(grammar, input, folder_of(compilation_.input.name()));
    tree_.modules.push_back(std::move(input));
    return term;
  }

  static std::string folder_of(const std::string& path) {
    return path.substr(0, path.rfind('/') + 1);
  }

 private:
  /// Which constructs `module` uses is known only once its declarations are in the tree. They are
  /// the last there, and must stay behind those of the modules that this reads.
  void import_for_constructs(const Grammar& grammar, Module& module,
                             const std::optional<std::string>& folder) {
    std::vector<syntax::Node*>& all = tree_.declarations;
    const auto end = std::ssize(all);
    for (const auto& [construct, span] : grammar.uses_with_imports()) {
      for (const std::string& name : construct->imports) {
        Module::Import import{span, context_.intern(name), {}, nullptr};
        import.module = find(import, folder);
        module.construct_imports.push_back(import);
      }
    }
    std::rotate(all.begin() + end - static_cast<std::ptrdiff_t>(module.declaration_count),
                all.begin() + end, all.end());
  }

  const Module* find(const Module::Import& import, const std::optional<std::string>& folder) {
    context_.check_stack(import.span);
    std::string relative = import.name.str();
    std::ranges::replace(relative, '.', '/');
    relative += ".nri";

    std::vector<std::string> folders = compilation_.import_path;
    if (folder) folders.insert(folders.begin(), *folder);
    for (const std::string& place : folders) {
      std::string path = place;
      path.append(place.empty() || place.ends_with('/') ? "" : "/").append(relative);
      std::string identity = identity_of(path);
      if (identity.empty() && is_open_in_editor(path)) identity = path;
      if (identity.empty()) continue;
      if (known_.contains(identity)) return again(import, identity);
      std::string problem;
      if (const SourceFile* file = context_.sources.load(path, problem)) {
        return read(*file, import.name, identity, folder_of(path));
      }
      context_.diagnostics.error(import.span, "cannot read " + quote(path) + ": " + problem);
      return nullptr;
    }
    if (const LibraryModule* library = compilation_.registry.modules.find(import.name.text())) {
      if (known_.contains(library->name)) return again(import, library->name);
      const SourceFile& file = context_.sources.add(relative, library->source);
      return read(file, import.name, library->name, std::nullopt);
    }
    context_.diagnostics.error(import.span, "cannot find the module " + quote(import.name.text()))
        .hint("lmf looks for " + quote(relative) + " beside this file, then in each `-I` folder")
        .hint(compilation_.registry.modules.suggest(import.name.text()))
        .hint(library_counterpart(compilation_.registry, import.name.text()));
    return nullptr;
  }

  bool is_open_in_editor(const std::string& path) const {
    return context_.sources.unsaved_text && context_.sources.unsaved_text(path);
  }

  /// A module that has been met before: read by now, or else part of a cycle.
  const Module* again(const Module::Import& import, const std::string& identity) {
    if (const Module* module = known_[identity]) return module;
    std::string cycle = quote(import.name.text());
    for (auto open = std::ranges::find(open_, identity, &Open::identity) + 1; open != open_.end();
         ++open) {
      cycle += " imports " + quote(open->name) + ", which";
    }
    context_.diagnostics.error(import.span, "modules cannot import each other in a cycle: " +
                                                cycle + " imports " + quote(import.name.text()));
    return nullptr;
  }

  struct Open {
    std::string identity;
    std::string name;
  };

  Compilation& compilation_;
  Context& context_;
  syntax::Program& tree_;
  /// By identity; null while a module's imports are being read.
  absl::flat_hash_map<std::string, const Module*> known_;
  std::vector<Open> open_;
  const Constructs constructs_ = constructs_for(compilation_);
};

}  // namespace

void read_program(Compilation& compilation, const SourceFile& file) {
  Loader(compilation).read(file, {}, identity_of(file.name()), Loader::folder_of(file.name()));
}

syntax::Node* read_term(Compilation& compilation, const SourceFile& file) {
  return Loader(compilation).read_term(file);
}

}  // namespace lmf::nri
