#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "lmf/core/text.hpp"
#include "lmf/core/verify.hpp"
#include "lmf/registry.hpp"
#include "sexpr.hpp"

namespace lmf::core {
namespace {

using Items = std::span<const Sexpr>;

template <class T>
using Names = absl::flat_hash_map<std::string_view, T>;

/// A list that starts with a word.
struct Form {
  std::string_view keyword;
  Span span;
  Items operands;
};

class Parser {
 public:
  explicit Parser(Program& program) : program_(program), context_(program.context) {}

  void parse(const SourceFile& file) {
    const Items items = read_sexprs(file, context_);
    if (items.empty()) fail(file.span(0, 0), "expected `(core 1)`");
    check_version(form(items.front()));
    // Definitions see each other, so all their names are bound first.
    for (const Sexpr& item : items.subspan(1)) {
      const Form declaration = form(item);
      if (declaration.keyword != "define") continue;
      const Sexpr& defined = at_least(declaration, 2)[0];
      if (!scope_[name(defined)].empty())
        fail(defined.span, quote(defined.text) + " is defined twice");
      bind(defined);
    }
    for (const Sexpr& item : items.subspan(1)) declare(form(item));
  }

 private:
  [[noreturn]] void fail(Span span, std::string message) {
    context_.diagnostics.error(span, std::move(message));
    throw Abort();
  }

  const Sexpr& expect(const Sexpr& item, Sexpr::Kind kind, const std::string& what) {
    if (item.kind != kind) fail(item.span, "expected " + what);
    return item;  // NOLINT(bugprone-return-const-ref-from-parameter): items outlive the parser.
  }
  std::string_view name(const Sexpr& item) {
    return expect(item, Sexpr::Kind::Name, "a name").text;
  }
  Symbol symbol(const Sexpr& item) { return context_.intern(name(item)); }
  std::string_view string(const Sexpr& item) {
    return expect(item, Sexpr::Kind::String, "a string").text;
  }
  Items list(const Sexpr& item) { return expect(item, Sexpr::Kind::List, "a list").items; }

  Form form(const Sexpr& item) {
    if (list(item).empty()) fail(item.span, "expected a keyword in this list");
    return {name(item.items.front()), item.span, item.items.subspan(1)};
  }

  Items at_least(const Form& form, std::size_t count) {
    if (form.operands.size() < count) fail(form.span, quote(form.keyword) + " lacks an operand");
    return form.operands;
  }

  Items exactly(const Form& form, std::size_t count) {
    if (form.operands.size() > count) {
      fail(form.operands[count].span, quote(form.keyword) + " has too many operands");
    }
    return at_least(form, count);
  }

  template <class T>
  T look_up(const Names<T>& names, const Sexpr& item, const std::string& kind) {
    const auto found = names.find(name(item));
    if (found == names.end()) fail(item.span, "unknown " + kind + " " + quote(item.text));
    return found->second;
  }

  /// The name without the number that sets it apart from others.
  Symbol base_name(const Sexpr& item) {
    const std::string_view spelt = name(item);
    const std::size_t tilde = spelt.find_last_not_of("0123456789");
    const bool numbered = tilde > 0 && tilde < spelt.size() - 1 && spelt[tilde] == '~';
    return context_.intern(numbered ? spelt.substr(0, tilde) : spelt);
  }

  Variable* bind(const Sexpr& item) {
    bound_.push_back(name(item));
    return scope_[item.text].emplace_back(program_.fresh(base_name(item)));
  }

  std::span<Variable*> bind_all(Items items) {
    std::vector<Variable*> variables;
    for (const Sexpr& item : items) variables.push_back(bind(item));
    return context_.arena.copy(variables);
  }

  Variable* variable(const Sexpr& item) {
    const auto& shadowed = scope_[name(item)];
    if (shadowed.empty()) fail(item.span, "unknown variable " + quote(item.text));
    return shadowed.back();
  }

  /// Parses `body`, then forgets the last `count` names that were bound.
  Expr* last_in_scope(std::size_t count, const Sexpr& body) {
    Expr* parsed = expr(body);
    for (; count > 0; --count) {
      scope_[bound_.back()].pop_back();
      bound_.pop_back();
    }
    return parsed;
  }

  void check_version(const Form& header) {
    if (header.keyword != "core") fail(header.span, "expected `(core 1)`");
    const Sexpr& version = expect(exactly(header, 1)[0], Sexpr::Kind::Integer, "a version number");
    if (version.integer != format_version) {
      fail(version.span,
           "this lmf reads only version " + std::to_string(format_version) + " of core");
    }
  }

  void declare(const Form& form) {
    const auto [keyword, span, operands] = form;
    if (keyword == "define") {
      program_.definitions.push_back({variable(operands[0]), expr(operands[1])});
      for (const Sexpr& note : operands.subspan(2)) annotate(*variable(operands[0]), note);
    } else if (keyword == "has") {
      for (const Sexpr& property : operands) program_.properties.emplace_back(name(property));
    } else if (keyword == "export" || keyword == "export-converted") {
      const bool is_tried = operands.size() > 4 && operands[4].text == "try";
      exactly(form, is_tried ? 5 : 4);
      program_.exports.push_back({symbol(operands[0]), span, variable(operands[1]),
                                  type(operands[2]), string(operands[3]), keyword != "export",
                                  is_tried});
    } else if (keyword == "entry") {
      program_.entries.push_back({variable(exactly(form, 1)[0])});
    } else if (keyword == "data") {
      declare_data(at_least(form, 2));
    } else if (const auto* word = std::ranges::find(external_words, keyword);
               word != std::end(external_words)) {
      exactly(form, 3);
      const auto* external = context_.arena.make<External>(
          base_name(operands[0]), string(operands[1]), type(operands[2]),
          static_cast<External::Form>(word - external_words), Span(), row_of(operands[0]));
      externals_[operands[0].text] = program_.externals.emplace_back(external);
    } else if (keyword == "type") {
      const Type* named = type(exactly(form, 2)[1]);
      types_[name(operands[0])] = named;
    } else if (keyword == "module") {
      program_.module = symbol(exactly(form, 1)[0]);
    } else if (keyword == "include") {
      program_.includes.push_back(string(exactly(form, 1)[0]));
    } else if (keyword == "convention") {
      const Names<Convention> conventions{{"delayed", Convention::Delayed},
                                          {"evaluated", Convention::Evaluated}};
      program_.convention = look_up(conventions, exactly(form, 1)[0], "convention");
    } else {
      fail(span, "unknown declaration " + quote(keyword));
    }
  }

  /// What follows the value of a definition: a mark, or `(as-kernel name)`.
  void annotate(Variable& defined, const Sexpr& note) {
    if (note.kind == Sexpr::Kind::List && form(note).keyword == "as-kernel") {
      defined.kernel = variable(exactly(form(note), 1)[0]);
      return;
    }
    const auto* word = std::ranges::find(mark_words, note.text);
    if (note.kind != Sexpr::Kind::Name || word == std::end(mark_words))
      fail(note.span, "`define` has too many operands");
    defined.mark = static_cast<Mark>(word - mark_words);
  }

  /// Null unless the external is named as an intrinsic is: `%take/2`.
  const IntrinsicInfo* row_of(const Sexpr& external) {
    const std::string_view spelt = name(external);
    if (!spelt.starts_with('%') || !program_.registry) return nullptr;
    const std::string_view bare = spelt.substr(1, spelt.find('/') - 1);
    if (const IntrinsicInfo* row = program_.registry->intrinsics.find(bare)) return row;
    context_.diagnostics.error(external.span, "unknown intrinsic " + quote(bare))
        .hint("if a plugin adds it, load that with `--plugin`")
        .hint(program_.registry->intrinsics.suggest(bare));
    throw Abort();
  }

  /// Null unless the alternative is `(C (pattern name))`.
  const External* pattern_of(const Form& alternative) {
    if (alternative.operands.size() != 1 || alternative.operands[0].kind != Sexpr::Kind::List)
      return nullptr;
    const Form only = form(alternative.operands[0]);
    if (only.keyword != "pattern") return nullptr;
    const External* named = look_up(externals_, exactly(only, 1)[0], "pattern");
    if (named->form != External::Form::Pattern) fail(only.span, "this external is not a pattern");
    return named;
  }

  void declare_data(Items operands) {
    std::vector<Symbol> parameters;
    for (const Sexpr& parameter : list(operands[1])) parameters.push_back(symbol(parameter));
    const Items written = operands.subspan(2);
    std::vector<Program::Alternative> alternatives;
    for (const Sexpr& alternative : written) {
      std::vector<Field> fields;
      if (const External* pattern = pattern_of(form(alternative))) {
        alternatives.push_back(Program::Alternative::matching(*pattern));
        continue;
      }
      for (const Sexpr& field : form(alternative).operands) {
        const bool lazy = field.kind == Sexpr::Kind::List && form(field).keyword == "lazy";
        fields.push_back({{}, lazy, type(lazy ? exactly(form(field), 1)[0] : field)});
      }
      alternatives.push_back({base_name(alternative.items[0]), std::move(fields)});
    }
    const Family* family = program_.declare_data(symbol(operands[0]), parameters, alternatives);
    for (const Constructor* constructor : family->constructors) {
      constructors_[written[constructor->tag].items[0].text] = constructor;
    }
  }

  const Type* type(const Sexpr& item) {
    context_.check_stack(item.span);
    const Form written =
        item.kind == Sexpr::Kind::List ? form(item) : Form{name(item), item.span, {}};
    const auto* word = std::find(std::begin(type_words), std::end(type_words), written.keyword);
    if (word == std::end(type_words)) return look_up(types_, item, "type");

    auto* outline = context_.arena.make<Type>(static_cast<Type::Kind>(word - type_words));
    if (outline->kind == Type::Kind::Function || outline->kind == Type::Kind::Labelled)
      exactly(written, 2);
    if (outline->kind == Type::Kind::List) exactly(written, 1);
    if (has_name(outline->kind)) outline->name = symbol(at_least(written, 1)[0]);
    std::vector<const Type*> parts;
    for (const Sexpr& part : written.operands.subspan(outline->name ? 1 : 0)) {
      parts.push_back(type(part));
      const bool labelled =
          outline->kind == Type::Kind::Record || outline->kind == Type::Kind::Variant;
      if (labelled && parts.back()->kind != Type::Kind::Labelled)
        fail(part.span, "expected a `label`");
    }
    outline->parts = context_.arena.copy(parts);
    return outline;
  }

  const Constructor* constructor(const Sexpr& item, std::size_t field_count) {
    if (item.kind != Sexpr::Kind::Marked) return look_up(constructors_, item, "constructor");
    if (item.text.starts_with('#')) return program_.variant(context_.intern(item.text.substr(1)));
    if (item.text == "%true" || item.text == "%false")
      return program_.boolean(item.text == "%true");
    if (item.text == "%nil") return program_.nil();
    if (item.text == "%cons") return program_.cons();
    if (item.text == "%stream") return program_.stream();
    if (item.text == "%tuple") return program_.tuple(field_count);
    fail(item.span, "unknown constructor " + quote(item.text));
  }

  std::vector<Expr*> exprs(Items items) {
    std::vector<Expr*> parsed;
    for (const Sexpr& item : items) parsed.push_back(expr(item));
    return parsed;
  }

  Expr* expr(const Sexpr& item) {
    context_.check_stack(item.span);
    switch (item.kind) {
      case Sexpr::Kind::Name: return program_.use(variable(item), item.span);
      case Sexpr::Kind::Marked: return program_.construct(item.span, constructor(item, 0), {});
      case Sexpr::Kind::Integer: return program_.make<Integer>(item.span, item.integer);
      case Sexpr::Kind::String: return program_.make<String>(item.span, item.text);
      case Sexpr::Kind::List: break;
    }
    return compound(form(item));
  }

  Expr* compound(const Form& form) {
    const auto [keyword, span, operands] = form;
    if (keyword == "let") return let(form);
    if (keyword == "fix") return fix(form);
    if (keyword == "case") return match(form);
    if (keyword == "record") return record(form);
    if (keyword == "project") return project(form);
    if (keyword == "delay") return program_.make<Delay>(span, expr(exactly(form, 1)[0]));
    if (keyword == "force") return program_.make<Force>(span, expr(exactly(form, 1)[0]));
    if (keyword == "lambda") {
      const auto parameters = bind_all(list(exactly(form, 2)[0]));
      return program_.make<Lambda>(span, parameters, last_in_scope(parameters.size(), operands[1]));
    }
    if (keyword == "apply") {
      Expr* function = expr(at_least(form, 2)[0]);
      return program_.apply(span, function, exprs(operands.subspan(1)));
    }
    if (keyword == "make") {
      const Constructor* made = constructor(at_least(form, 1)[0], operands.size() - 1);
      return program_.construct(span, made, exprs(operands.subspan(1)));
    }
    if (keyword == "foreign") {
      const External* external = look_up(externals_, at_least(form, 1)[0], "external");
      return program_.make<Foreign>(span, external,
                                    context_.arena.copy(exprs(operands.subspan(1))));
    }
    if (const OperationInfo* operation = find_operation(keyword))
      return program_.primitive(span, operation->operation, exprs(exactly(form, operation->arity)));
    fail(span, "unknown keyword " + quote(keyword));
  }

  /// The `(name value)` pairs among `items`.
  Items pairs(Items items) {
    for (const Sexpr& item : items) exactly(form(item), 1);
    return items;
  }

  Expr* let(const Form& form) {
    const Items bindings = pairs(at_least(form, 1).first(form.operands.size() - 1));
    Expr* whole = nullptr;
    Expr** rest = &whole;
    for (const Sexpr& binding : bindings) {
      Expr* value = expr(binding.items[1]);
      auto* let = program_.make<Let>(binding.span, bind(binding.items[0]), value, nullptr);
      *std::exchange(rest, &let->body) = let;
    }
    *rest = last_in_scope(bindings.size(), form.operands.back());
    return whole;
  }

  Expr* fix(const Form& form) {
    const Items written = pairs(at_least(form, 1).first(form.operands.size() - 1));
    std::vector<Binding> bindings;
    for (const Sexpr& binding : written) bindings.push_back({bind(binding.items[0]), nullptr});
    for (std::size_t i = 0; i < written.size(); ++i) bindings[i].value = expr(written[i].items[1]);
    return program_.make<Fix>(form.span, context_.arena.copy(bindings),
                              last_in_scope(bindings.size(), form.operands.back()));
  }

  Expr* match(const Form& form) {
    auto* match = program_.make<Case>(form.span, expr(at_least(form, 1)[0]), std::span<Arm>());
    std::vector<Arm> arms;
    for (const Sexpr& arm : form.operands.subspan(1)) {
      const Items parts = list(arm);
      if (parts.size() < 2) fail(arm.span, "expected a constructor, its fields and a body");
      if (match->otherwise) fail(arm.span, "`%else` must be the last arm");
      if (parts[0].text == "%else" && parts.size() == 2) {
        match->otherwise = expr(parts[1]);
        continue;
      }
      const auto fields = bind_all(parts.subspan(1, parts.size() - 2));
      arms.push_back({constructor(parts[0], fields.size()), fields,
                      last_in_scope(fields.size(), parts.back())});
    }
    match->arms = context_.arena.copy(arms);
    return match;
  }

  Expr* record(const Form& form) {
    std::vector<Symbol> labels;
    std::vector<Expr*> fields;
    for (const Sexpr& field : pairs(form.operands)) {
      labels.push_back(symbol(field.items[0]));
      fields.push_back(expr(field.items[1]));
    }
    return program_.construct(form.span, program_.record(labels), fields);
  }

  Expr* project(const Form& form) {
    const Sexpr& field = exactly(form, 2)[0];
    Expr* subject = expr(form.operands[1]);
    if (field.kind != Sexpr::Kind::Integer) {
      return program_.make<Project>(form.span, subject, symbol(field));
    }
    if (field.integer < 0 || field.integer > UINT32_MAX)
      fail(field.span, "no tuple has this field");
    return program_.make<Project>(form.span, subject, Symbol(),
                                  static_cast<std::uint32_t>(field.integer));
  }

  Program& program_;
  Context& context_;
  /// For each name, the variables that it has meant, innermost last.
  Names<std::vector<Variable*>> scope_;
  std::vector<std::string_view> bound_;
  Names<const Constructor*> constructors_;
  Names<const External*> externals_;
  Names<const Type*> types_;
};

}  // namespace

void parse(const SourceFile& file, Program& program) {
  Parser(program).parse(file);
  if (auto violation = verify(program)) {
    program.context.diagnostics.error(violation->span, std::move(violation->message));
    throw Abort();
  }
}

}  // namespace lmf::core
