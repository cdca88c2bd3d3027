#include "phrases.hpp"

#include <algorithm>
#include <cctype>

#include "lmf/dialect.hpp"
#include "lmf/parse/lexer.hpp"
#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::typing {
namespace {

using namespace syntax;

constexpr std::size_t longest_phrase = 44;
constexpr std::size_t most_listed = 4;
constexpr const char* ellipsis = "…";

/// The built-ins that a syntax writes with marks or keywords, and so does not list as predefined.
constexpr std::pair<BuiltinId, const char*> spellings[] = {
    {BuiltinId::Add, "+"},          {BuiltinId::Subtract, "-"},      {BuiltinId::Multiply, "*"},
    {BuiltinId::Divide, "/"},       {BuiltinId::Remainder, "%"},     {BuiltinId::Equal, "=="},
    {BuiltinId::NotEqual, "/="},    {BuiltinId::Less, "<"},          {BuiltinId::LessEqual, "<="},
    {BuiltinId::Greater, ">"},      {BuiltinId::GreaterEqual, ">="}, {BuiltinId::And, "&&"},
    {BuiltinId::Or, "||"},          {BuiltinId::Xor, "^"},           {BuiltinId::Concat, "++"},
    {BuiltinId::Cons, "::"},        {BuiltinId::Same, "="},          {BuiltinId::Sequence, ";"},
    {BuiltinId::WriteRef, ":="},    {BuiltinId::StreamCons, ";;"},   {BuiltinId::Negate, "neg"},
    {BuiltinId::Not, "not_"},       {BuiltinId::Fix, "fix"},         {BuiltinId::If, "if_"},
    {BuiltinId::While, "while"},    {BuiltinId::NewRef, "ref"},      {BuiltinId::ReadRef, "deref"},
    {BuiltinId::StreamHead, "shd"}, {BuiltinId::StreamTail, "stl"},  {BuiltinId::Fail, "error"}};

class PhraseWriter {
 public:
  explicit PhraseWriter(const Program& program) : dialect_(*program.dialect) {}

  /// How tightly a form holds together.
  enum class Level : std::uint8_t { Open, Infix, Applied, Atom };

  /// Compound parts more than `depth` levels down are left out.
  std::string write(const Node& node, int depth, Level room = Level::Open) {
    if (std::string name = atom(node); !name.empty())
      return is_mark(name) ? "(" + name + ")" : name;
    if (depth == 0) {
      has_elided = true;
      return ellipsis;
    }
    const auto [level, text] = compound(node, depth - 1);
    return level >= room ? text : "(" + text + ")";
  }

  bool has_elided = false;

 private:
  using Form = std::pair<Level, std::string>;

  static bool is_mark(const std::string& name) {
    return std::ispunct(static_cast<unsigned char>(name[0])) && name.find_first_of("_\"(`") != 0;
  }

  std::string builtin(const Builtin& node) const {
    for (const auto& [id, spelling] : spellings) {
      if (id == node.id) return spelling;
    }
    const auto found = std::ranges::find(dialect_.predefined, node.id, &Dialect::Predefined::id);
    return found == dialect_.predefined.end() ? dialect_.print_type(node) : found->name;
  }

  /// Empty unless `node` has no parts.
  std::string atom(const Node& node) const {
    switch (node.kind) {
      case Kind::Error:
      case Kind::Hole: return "_";
      case Kind::Builtin: return builtin(node.cast<Builtin>());
      case Kind::Boolean: return node.cast<Boolean>().value ? "True" : "False";
      case Kind::Bind: return node.cast<Bind>().pattern ? "" : node.cast<Bind>().binder->name.str();
      case Kind::Variable: {
        const auto& use = node.cast<Variable>();
        return (use.qualifier ? use.qualifier.str() + "." : "") + use.name.str();
      }
      case Kind::Integer: {
        const auto& number = node.cast<Integer>();
        if (number.is_word) return std::to_string(static_cast<std::uint64_t>(number.value));
        return number.value < 0 ? "(" + std::to_string(number.value) + ")"
                                : std::to_string(number.value);
      }
      case Kind::String: {
        const std::string_view text = node.cast<String>().value;
        return text.size() > longest_phrase / 2 ? "\"…\"" : parse::string_literal(text);
      }
      default: return "";
    }
  }

  template <class Items, class Write>
  static std::string listed(const Items& items, const char* separator, const Write& write_one) {
    std::string text;
    for (std::size_t i = 0; i < std::min(items.size(), most_listed + 1); ++i)
      text += (i > 0 ? separator : "") + (i < most_listed ? write_one(items[i]) : ellipsis);
    return text;
  }

  std::string commas(std::span<Node* const> nodes, int depth) {
    return listed(nodes, ", ", [&](const Node* each) { return write(*each, depth); });
  }

  std::string type(const Node& node, int depth) {
    if (depth > 0 || !atom(node).empty()) return dialect_.print_type(node);
    has_elided = true;
    return ellipsis;
  }

  Form compound(const Node& node, int depth) {
    switch (node.kind) {
      case Kind::Lambda: return {Level::Open, lambda(node.cast<Lambda>(), depth)};
      case Kind::Apply: return application(node.cast<Apply>(), depth);
      case Kind::Let: return {Level::Open, let(node.cast<Let>(), depth)};
      case Kind::Case: return {Level::Open, match(node.cast<Case>(), depth)};
      case Kind::Extension: return {Level::Infix, construct(node.cast<Extension>(), depth)};
      case Kind::Tuple:
        return {Level::Atom, "(" + commas(node.cast<Tuple>().elements, depth) + ")"};
      case Kind::List: return {Level::Atom, "[" + commas(node.cast<List>().elements, depth) + "]"};
      case Kind::Bind:
        return {Level::Atom, node.cast<Bind>().binder->name.str() + "@" +
                                 write(*node.cast<Bind>().pattern, depth, Level::Atom)};
      case Kind::If: {
        const auto& branch = node.cast<If>();
        return {Level::Open, "if " + write(*branch.condition, depth) + " then " +
                                 write(*branch.consequent, depth) + " else " +
                                 write(*branch.alternative, depth)};
      }
      case Kind::Record:
        return {Level::Atom, "{" + listed(node.cast<Record>().fields, ", ", [&](const Field& each) {
                               return each.label.str() + " = " + write(*each.value, depth);
                             }) + "}"};
      case Kind::Project: {
        const auto& part = node.cast<Project>();
        const std::size_t first = dialect_.types_are_terms ? 1 : 0;
        return {Level::Atom,
                write(*part.subject, depth, Level::Atom) + "." +
                    (part.label ? part.label.str() : std::to_string(first + part.index))};
      }
      case Kind::Variant:
        return {Level::Applied, "#" + node.cast<Variant>().label.str() + " " +
                                    write(*node.cast<Variant>().payload, depth, Level::Atom)};
      case Kind::Annotated:
        return {Level::Atom, "(" + write(*node.cast<Annotated>().term, depth, Level::Infix) +
                                 " : " + type(*node.cast<Annotated>().type, depth) + ")"};
      default: return {Level::Open, type(node, depth + 1)};
    }
  }

  std::string lambda(const Lambda& node, int depth) {
    const auto& [binder, annotation, passing] = node.parameter;
    std::string parameter = binder ? binder->name.str() : "_";
    if (annotation) parameter += " : " + type(*annotation, depth);
    if (passing == Passing::Implicit) {
      parameter = "{" + parameter + "}";
    } else if (annotation) {
      parameter = "(" + parameter + ")";
    }
    return (passing == Passing::Type ? "/\\" : "\\") + parameter + " -> " +
           write(*node.body, depth);
  }

  Form application(const Apply& node, int depth) {
    std::vector<const Apply*> calls{&node};
    while (calls.back()->function->is<Apply>())
      calls.push_back(&calls.back()->function->cast<Apply>());
    std::ranges::reverse(calls);
    const Node& head = *calls[0]->function;
    if (head.is<Builtin>() && is_type(head.cast<Builtin>().id))
      return {Level::Applied, type(node, 1)};
    const std::string name = atom(head);
    if (calls.size() == 2 && calls[0]->passing == Passing::Explicit && !name.empty() &&
        is_mark(name)) {
      return {Level::Infix, write(*calls[0]->argument, depth, Level::Applied) + " " + name + " " +
                                write(*node.argument, depth, Level::Applied)};
    }
    return {Level::Applied,
            write(head, depth, Level::Atom) + " " + listed(calls, " ", [&](const Apply* call) {
              if (call->passing == Passing::Explicit)
                return write(*call->argument, depth, Level::Atom);
              if (call->passing == Passing::Implicit)
                return "{" + (call->label ? call->label.str() + " = " : "") +
                       write(*call->argument, depth) + "}";
              const std::string text = type(*call->argument, depth);
              return text.find(' ') == std::string::npos ? "@" + text : "@(" + text + ")";
            })};
  }

  std::string let(const Let& node, int depth) {
    const auto definition = [&](const Definition* each) {
      return each->binder->name.str() + " = " + write(*each->value, depth);
    };
    const auto group = [&](const Group* each) {
      return listed(each->definitions, "; ", definition);
    };
    return "let " + listed(node.groups, "; ", group) + " in " + write(*node.body, depth);
  }

  std::string match(const Case& node, int depth) {
    const std::string opening = "case " + commas(node.subjects, depth) + " of ";
    has_elided = has_elided || depth == 0;
    if (depth == 0) return opening + ellipsis;
    return opening + listed(node.arms, " ", [&](const Arm& arm) {
             return "| " + commas(arm.patterns, depth - 1) +
                    (arm.guard ? " if " + write(*arm.guard, depth - 1, Level::Infix) : "") +
                    " -> " + write(*arm.body, depth - 1, Level::Infix);
           });
  }

  std::string construct(const Extension& node, int depth) {
    std::string text;
    for (const Piece& piece : pieces_of(node)) {
      const bool is_tight = piece.as_atom || node.construct->is_infix();
      text += piece.node ? write(*piece.node, depth, is_tight ? Level::Atom : Level::Infix)
                         : piece.text;
    }
    return text;
  }

  const Dialect& dialect_;
};

std::string rule_of_pattern(const Node& node) {
  switch (node.kind) {
    case Kind::Bind: return node.cast<Bind>().pattern ? "As" : "Var";
    case Kind::Hole: return "Any";
    case Kind::Apply:
    case Kind::Variable:
    case Kind::List: return "Con";
    default: return usual_rule(node, false);
  }
}

}  // namespace

std::string phrase_of(const Program& program, const Node& node) {
  std::string best;
  for (int depth = 1; depth < static_cast<int>(longest_phrase); ++depth) {
    PhraseWriter writer(program);
    std::string text = writer.write(node, depth);
    if (depth > 1 && text.size() > longest_phrase) break;
    best = std::move(text);
    if (!writer.has_elided) break;
  }
  return best;
}

std::string usual_rule(const Node& node, bool is_pattern) {
  if (is_pattern) return "P-" + rule_of_pattern(node);
  switch (node.kind) {
    case Kind::Variable: return "Var";
    case Kind::Builtin: return "Prim";
    case Kind::Integer:
    case Kind::Boolean:
    case Kind::String: return "Lit";
    case Kind::Lambda:
      return node.cast<Lambda>().parameter.passing == Passing::Type ? "TAbs" : "Abs";
    case Kind::Apply: return node.cast<Apply>().passing == Passing::Type ? "TApp" : "App";
    case Kind::Let: return "Let";
    case Kind::If: return "If";
    case Kind::Case: return "Case";
    case Kind::Tuple: return "Tuple";
    case Kind::List: return "List";
    case Kind::RecordType:
    case Kind::Record: return "Record";
    case Kind::Project: return "Proj";
    case Kind::VariantType:
    case Kind::Variant: return "Variant";
    case Kind::Foreign:
    case Kind::Annotated: return "Ann";
    case Kind::FunctionType: return "Pi";
    case Kind::PairType: return "Sigma";
    case Kind::Hole: return "Hole";
    case Kind::Extension: return node.cast<Extension>().construct->name;
    default: return "Error";
  }
}

}  // namespace lmf::typing
