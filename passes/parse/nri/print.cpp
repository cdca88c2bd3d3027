#include "print.hpp"

#include <algorithm>

#include "lmf/doc.hpp"
#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/variadic_exports.hpp"
#include "words.hpp"

namespace lmf::nri {
namespace {

using namespace syntax;

// How tightly a form holds together, on the scale of the operators' precedences.
constexpr int annotation_level = -2;
/// Forms such as a lambda, which extend as far right as they can.
constexpr int open_level = -1;
constexpr int operator_level = 0;
constexpr int prefix_level = precedence_of_level(10);
constexpr int application_level = prefix_level + 1;
constexpr int atom_level = prefix_level + 2;

class Printer {
 public:
  explicit Printer(const Program& program)
      : program_(program),
        module_(program.modules.empty() ? Module() : program.modules.back()),
        operators_(program, module_) {}

  std::string run() {
    if (program_.declarations.size() == 1 && program_.declarations[0]->is<Command>()) {
      return layout(term(*program_.declarations[0]->cast<Command>().term)) + "\n";
    }
    std::string out = directives();
    for (const Node* node : program_.declarations) {
      for (const Doc doc : declaration(*node)) out += layout(doc) + ";\n";
    }
    return out;
  }

 private:
  struct Form {
    int level;
    Doc doc;
  };

  Doc text(std::string_view words) { return docs_.text(words); }
  Doc indented(Doc doc) { return docs_.nest(2, docs_.concat({docs_.line(), doc})); }
  Doc together(std::initializer_list<Doc> parts) { return docs_.group(docs_.concat(parts)); }
  Doc separated(const std::vector<Doc>& parts, std::string_view separator) {
    return docs_.join(parts, docs_.concat({text(separator), docs_.line()}));
  }
  Doc bracketed(std::string_view open, const std::vector<Doc>& parts, std::string_view close) {
    return together({text(open), docs_.nest(2, separated(parts, ",")), text(close)});
  }

  std::string directives() {
    std::string out;
    if (program_.module) out += "module " + program_.module.str();
    if (module_.export_list) {
      std::vector<Doc> names;
      for (const Variable* name : *module_.export_list) {
        const bool is_tried = std::ranges::count(module_.tried_exports, name) > 0;
        const bool is_variadic =
            std::ranges::count(program_.attached<VariadicExports>().names, name) > 0;
        names.push_back(
            text((is_tried ? "try " : "") + name->name.str() + (is_variadic ? "..." : "")));
      }
      out += layout(bracketed(" (", names, ")"));
    }
    if (program_.module) out += ";\n";
    for (const Module::Import& import : module_.imports) {
      out +=
          "import " + import.name.str() + (import.alias ? " as " : "") + import.alias.str() + ";\n";
    }
    for (const std::string_view header : program_.includes) {
      out += "include " + parse::string_literal(header) + ";\n";
    }
    for (const auto& [spelling, fixity, function] : module_.operators) {
      constexpr const char* keywords[] = {"infixl ", "infixr ", "infix "};
      out += keywords[static_cast<int>(fixity.grouping)] +
             std::to_string(fixity.precedence / precedence_of_level(1)) + " " + spelling.str() +
             " as " + function->name.str() + ";\n";
    }
    return out;
  }

  /// What goes between semicolons. Nothing, for a declaration of another module.
  std::vector<Doc> declaration(const Node& node) {
    if (program_.context.sources.file_of(node.span) != module_.file) return {};
    if (const auto* group = node.as<Group>()) return definitions(*group);
    if (const auto* data = node.as<Data>()) return {data_type(*data)};
    if (const auto* synonym = node.as<Synonym>()) {
      return {text("type " + head(*synonym) + " = " + print_type(*synonym->type))};
    }
    if (const auto* external = node.as<External>()) {
      const std::string typed = external->binder->name.str() + " : " + print_type(*external->type);
      if (external->code.empty()) return {text("assume " + typed)};
      return {text("extern " + typed + " = " + parse::string_literal(external->code))};
    }
    if (const auto* extension = node.as<Extension>()) return {construct(*extension).doc};
    return is_surface(node.kind) ? std::vector{item(node, true)} : std::vector<Doc>();
  }

  /// A `where` needs no parentheses at the top level, where a `;` and a new line end it.
  Doc item(const Node& node, bool is_top_level = false) {
    const auto equation = [&](Doc left, const Node& body) {
      if (const Case* guards = guards_of(body))
        return together(
            {left, guarded(*guards), &body == guards ? nullptr : bindings(body.cast<Block>())});
      const bool is_bare = is_top_level && body.is<Block>() && body.cast<Block>().is_where;
      return together(
          {left, text(" ="), indented(is_bare ? where(body.cast<Block>()) : term(body))});
    };
    if (const auto* signature = node.as<Signature>())
      return text(signature->name.str() + " : " + print_type(*signature->type));
    if (const auto* binding = node.as<PatternBinding>())
      return equation(term(*binding->pattern, atom_level), *binding->value);
    if (const auto* group = node.as<Group>()) return separated(definitions(*group), ";");
    const auto& [span, patterns, guard, body] = node.cast<Clause>().arm;
    std::vector<Doc> words = terms(patterns, atom_level);
    words.insert(words.begin(), text(node.cast<Clause>().name.text()));
    if (guard) words.push_back(docs_.concat({text("if "), term(*guard, operator_level)}));
    return equation(docs_.join(words, text(" ")), *body);
  }

  Doc items(const Block& block) {
    std::vector<Doc> lines;
    for (const Node* each : block.items) lines.push_back(item(*each));
    return docs_.nest(4, separated(lines, ";"));
  }

  Doc bindings(const Block& where) {
    return docs_.concat({indented(text("where ")), items(where)});
  }

  Doc where(const Block& block) { return together({term(*block.body), bindings(block)}); }

  Doc guarded(const Case& guards) {
    std::vector<Doc> lines;
    for (const Arm& arm : guards.arms) {
      lines.push_back(indented(together({text("| "), term(*arm.guard, operator_level), text(" ="),
                                         indented(term(*arm.body, operator_level))})));
    }
    return docs_.concat(lines);
  }

  Form block(const Block& block) {
    if (block.is_where) return {atom_level, docs_.concat({text("("), where(block), text(")")})};
    return {open_level,
            together({text("let "), items(block), docs_.line(), text("in "), term(*block.body)})};
  }

  Form construct(const Extension& node) {
    const Construct& kind = *node.construct;
    std::vector<Doc> parts;
    for (const Piece& piece : pieces_of(node)) {
      const std::string_view words = piece.text;
      parts.push_back(piece.node               ? part(node, piece)
                      : words.starts_with(' ') ? docs_.concat({docs_.line(), text(words.substr(1))})
                                               : text(words));
    }
    const int level = kind.is_infix()   ? precedence_of_level(kind.fixity.precedence)
                      : is_closed(kind) ? atom_level
                                        : open_level;
    return {level, docs_.group(docs_.nest(2, docs_.concat(parts)))};
  }

  Doc part(const Extension& owner, const Piece& piece) {
    const Node& node = *piece.node;
    const auto found = std::ranges::find(owner.parts, &node, &Part::node);
    const Sort sort = found == owner.parts.end() ? Sort::Term : found->sort;
    if (sort == Sort::Type) return text(print_type(node, piece.as_atom));
    if (sort == Sort::Declaration) return item(node);
    if (piece.as_atom) return term(node, atom_level);
    return term(node, owner.construct->is_infix()
                          ? precedence_of_level(least_level_of_operand(owner, node))
                          : operator_level);
  }

  template <class Declaration>
  static std::string head(const Declaration& declaration) {
    std::string words = declaration.binder->name.str();
    for (const Binder* parameter : declaration.parameters) words += " " + parameter->name.str();
    return words;
  }

  Doc data_type(const Data& data) {
    std::vector<Doc> parts{text("data " + head(data))};
    for (const auto& [binder, fields] : data.constructors) {
      std::string words = (binder->index == 0 ? "= " : "| ") + binder->name.str();
      for (const auto& [type, lazy] : fields)
        words += (lazy ? " ~" : " ") + print_type(*type, true);
      parts.push_back(indented(text(words)));
    }
    for (const Node* clause : data.clauses) parts.push_back(indented(term(*clause)));
    return docs_.group(docs_.concat(parts));
  }

  std::vector<Doc> definitions(const Group& group) {
    std::vector<Doc> lines;
    for (const Definition* definition : group.definitions) {
      const std::string name = definition->binder->name.str();
      if (definition->signature)
        lines.push_back(text(name + " : " + print_type(*definition->signature)));
      const Node* body = definition->value;
      const std::string left = name + parameters(body, Passing::Explicit) + " =";
      lines.push_back(together({text(left), indented(term(*body))}));
    }
    return lines;
  }

  /// The parameters of the lambdas at the start of `body`, each after a space; moves past them.
  static std::string parameters(const Node*& body, Passing passing) {
    std::string words;
    while (const auto* lambda = body->as<Lambda>()) {
      const auto& [binder, type, how] = lambda->parameter;
      if (how != passing) break;
      const std::string name = binder ? binder->name.str() : "_";
      words += type ? " (" + name + " : " + print_type(*type) + ")" : " " + name;
      body = lambda->body;
    }
    return words;
  }

  /// A term or a pattern, in parentheses if it holds together less tightly than `level`.
  Doc term(const Node& node, int level = annotation_level) {
    program_.context.check_stack(node.span);
    const auto [own_level, doc] = form(node);
    return own_level >= level ? doc : docs_.concat({text("("), docs_.nest(1, doc), text(")")});
  }

  /// Patterns cannot be annotated without parentheses, so neither are these.
  std::vector<Doc> terms(std::span<Node* const> nodes, int level = open_level) {
    std::vector<Doc> parts;
    for (const Node* node : nodes) parts.push_back(term(*node, level));
    return parts;
  }

  Form form(const Node& node) {
    switch (node.kind) {
      case Kind::Variable: return {atom_level, variable(node.cast<Variable>())};
      case Kind::Bind: return {atom_level, named(node.cast<Bind>())};
      case Kind::Builtin: return {atom_level, builtin(node.cast<Builtin>().id)};
      case Kind::Integer:
        return {is_negative(node) ? prefix_level : atom_level, text(print_value(node))};
      case Kind::Lambda: return {open_level, lambda(node.cast<Lambda>())};
      case Kind::Apply: return application(node.cast<Apply>());
      case Kind::Let: return let(node.cast<Let>());
      case Kind::If: return {open_level, conditional(node.cast<If>())};
      case Kind::Case: return {open_level, match(node.cast<Case>())};
      case Kind::Tuple:
        return {atom_level, bracketed("(", terms(node.cast<Tuple>().elements), ")")};
      case Kind::List: return {atom_level, bracketed("[", terms(node.cast<List>().elements), "]")};
      case Kind::Record: return {atom_level, record(node.cast<Record>())};
      case Kind::Project: return {atom_level, projection(node.cast<Project>())};
      case Kind::Variant: return {prefix_level, variant(node.cast<Variant>())};
      case Kind::Annotated: return {annotation_level, annotated(node.cast<Annotated>())};
      case Kind::Extension: return construct(node.cast<Extension>());
      case Kind::Block: return block(node.cast<Block>());
      case Kind::PatternLambda: return {open_level, lambda(node.cast<PatternLambda>())};
      case Kind::Parenthesized: return {atom_level, in_parentheses(node.cast<Parenthesized>())};
      default: return {atom_level, text(print_value(node))};
    }
  }

  Doc variable(const Variable& variable) {
    const std::string name = print_name(variable);
    return text(operators_.find(name) ? "(" + name + ")" : name);
  }

  Doc named(const Bind& bind) {
    const Doc name = text(bind.binder->name.text());
    return bind.pattern ? docs_.concat({name, text("@"), term(*bind.pattern, atom_level)}) : name;
  }

  Doc builtin(BuiltinId id) {
    const Operators::Entry* entry = operators_.find(id);
    return entry ? text("(" + std::string(entry->spelling) + ")") : text(predefined_name(id));
  }

  Doc in_parentheses(const Parenthesized& node) {
    const Node& inner = *node.inner;
    if (inner.is<Block>() && inner.cast<Block>().is_where) return term(inner);
    return docs_.concat({text("("), docs_.nest(1, term(inner)), text(")")});
  }

  Doc lambda(const PatternLambda& lambda) {
    return together({text("\\"), docs_.join(terms(lambda.patterns, atom_level), text(" ")),
                     text(" ->"), indented(term(*lambda.body))});
  }

  Doc lambda(const Lambda& lambda) {
    const Node* body = &lambda;
    const char* opening = lambda.parameter.passing == Passing::Type ? "/\\" : "\\";
    const std::string left = opening + parameters(body, lambda.parameter.passing).substr(1) + " ->";
    return together({text(left), indented(term(*body))});
  }

  /// The operator that `apply` gives a second operand to, or null.
  const Operators::Entry* infix_operator(const Node& node) const {
    const auto* apply = node.as<Apply>();
    const auto* inner = apply ? apply->function->as<Apply>() : nullptr;
    if (!inner || inner->passing == Passing::Type || apply->passing == Passing::Type)
      return nullptr;
    if (const auto* named = inner->function->as<Variable>())
      return operators_.find(named->name.text());
    const auto* builtin = inner->function->as<Builtin>();
    return builtin ? operators_.find(builtin->id) : nullptr;
  }

  Form application(const Apply& apply) {
    if (const Operators::Entry* entry = infix_operator(apply)) return operation(apply, *entry);
    const auto* builtin = apply.function->as<Builtin>();
    if (builtin && apply.passing != Passing::Type &&
        (builtin->id == BuiltinId::Negate || builtin->id == BuiltinId::Not)) {
      return {prefix_level, docs_.concat({text(builtin->id == BuiltinId::Not ? "!" : "~"),
                                          term(*apply.argument, application_level)})};
    }
    const Doc argument = apply.passing == Passing::Type
                             ? text("@" + print_type(*apply.argument, true))
                             : term(*apply.argument, atom_level);
    return {application_level, docs_.concat({term(*apply.function, application_level),
                                             docs_.group(indented(argument))})};
  }

  Form operation(const Apply& apply, const Operators::Entry& entry) {
    const Fixity fixity = entry.fixity;
    const auto operand = [&](const Node& node, Grouping side) {
      const Operators::Entry* inner = infix_operator(node);
      const bool chains = fixity.grouping == side && inner && inner->fixity.grouping == side;
      return term(node, fixity.precedence + (chains ? 0 : 1));
    };
    const Doc left = operand(*apply.function->cast<Apply>().argument, Grouping::Left);
    const Doc right = operand(*apply.argument, Grouping::Right);
    return {fixity.precedence, docs_.concat({left, text(" " + std::string(entry.spelling)),
                                             docs_.group(indented(right))})};
  }

  /// Definitions that need each other can only be written with `where`.
  Form let(const Let& let) {
    Form result{open_level,
                term(*let.body, let.body->is<Let>() ? operator_level : annotation_level)};
    for (std::size_t end = let.groups.size(), first = 0; end > 0; end = first) {
      const auto is_single = [&](std::size_t i) { return let.groups[i]->definitions.size() == 1; };
      for (first = end - 1; first > 0 && is_single(first) && is_single(first - 1);) --first;
      std::vector<Doc> lines;
      for (const Group* group : let.groups.subspan(first, end - first)) {
        for (const Doc line : definitions(*group)) lines.push_back(line);
      }
      const Doc block = docs_.nest(4, separated(lines, ";"));
      if (is_single(first)) {
        result = {open_level,
                  together({text("let "), block, docs_.line(), text("in "), result.doc})};
      } else {
        result = {atom_level,
                  together({text("("), result.doc, indented(text("where ")), block, text(")")})};
      }
    }
    return result;
  }

  Doc conditional(const If& branch) {
    return together(
        {text("if "), term(*branch.condition, operator_level),
         indented(docs_.concat({text("then "), term(*branch.consequent, operator_level)})),
         indented(docs_.concat({text("else "), term(*branch.alternative)}))});
  }

  Doc match(const Case& match) {
    const Doc comma = text(", ");
    std::vector<Doc> parts{text("case "), docs_.join(terms(match.subjects, operator_level), comma),
                           text(" of")};
    for (const Arm& arm : match.arms) {
      const Doc guard =
          arm.guard ? docs_.concat({text(" if "), term(*arm.guard, operator_level)}) : nullptr;
      parts.push_back(indented(together({text("| "), docs_.join(terms(arm.patterns), comma), guard,
                                         text(" ->"), indented(term(*arm.body, operator_level))})));
    }
    return docs_.group(docs_.concat(parts));
  }

  Doc record(const Record& record) {
    std::vector<Doc> parts;
    for (const Field& field : record.fields) {
      parts.push_back(
          docs_.concat({text(field.label.str() + " = "), term(*field.value, open_level)}));
    }
    return bracketed("{", parts, "}");
  }

  Doc annotated(const Annotated& annotated) {
    return docs_.concat(
        {term(*annotated.term, operator_level), text(" : " + print_type(*annotated.type))});
  }

  Doc projection(const Project& project) {
    return docs_.concat({term(*project.subject, atom_level), text("." + project.label.str())});
  }

  Doc variant(const Variant& variant) {
    const auto* tuple = variant.payload->as<Tuple>();
    if (tuple && tuple->elements.empty()) return text("#" + variant.label.str());
    return docs_.concat(
        {text("#" + variant.label.str() + " "), term(*variant.payload, atom_level)});
  }

  const Program& program_;
  const Module module_;
  Operators operators_;
  DocBuilder docs_;
};

}  // namespace

std::string print_program(const Program& program) { return Printer(program).run(); }

}  // namespace lmf::nri
