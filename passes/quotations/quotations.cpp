// C++ in backticks, as a term and as a pattern, and `try`. Each quotation becomes an `extern` of
// its own, applied to what it splices in, so a type system needs no rule for it.
#include <algorithm>
#include <ranges>

#include "lmf/parse/reader.hpp"
#include "lmf/registry.hpp"
#include "lmf/syntax/walk.hpp"
#include "slips.hpp"

namespace lmf {
namespace quotations {
namespace {

using namespace syntax;
using parse::Reader;
using parse::Token;

/// The span of `part`, which lies within the `whole` text that starts at `start`.
Span span_of(std::string_view part, std::string_view whole, Span start) {
  const auto begin = static_cast<std::uint32_t>(start.begin + (part.data() - whole.data()));
  return {begin, static_cast<std::uint32_t>(begin + part.size())};
}

/// Whether it is one of the functions that Haskell writes between backticks, as an operator.
bool is_infix_function(const Text& text) {
  constexpr std::string_view names[] = {"div",  "mod",     "rem", "quot",
                                        "elem", "notElem", "on",  "seq"};
  return text.atoms.size() == 1 && std::ranges::count(names, text.atoms[0].text) > 0;
}

void parse_splices(Reader& reader, std::vector<Part>& parts, Sort sort) {
  const Token& token = reader.previous();
  const Text text(token.text);
  if (!text.is_closed) {
    reader.fail({token.span.begin, token.span.begin + 1}, "this quotation is not closed",
                token.text.find("${") == std::string_view::npos
                    ? "it ends at a backtick, and a further line of it is indented"
                    : "it ends at a backtick, and each `${` at a brace");
  }
  if (text.atoms.empty()) reader.fail(token.span, "there is no C++ between these backticks");
  if (is_infix_function(text)) {
    reader.fail(token.span, "backticks quote C++, and do not make a function an operator",
                "write the function first, as in `div a b`");
  }
  for (const Atom& atom : text.atoms) {
    if (atom.is_splice())
      parts.push_back(
          {sort, reader.within_token(sort, span_of(atom.inner, token.text, token.span))});
  }
}

/// Whether `type` is `Int`, `Word` or `Bool`, or a list of one of them.
bool is_of_constants(const Node& type) {
  const Spine spine(type);
  if (spine.is(BuiltinId::ListType)) return is_of_constants(*spine.arguments[0]);
  const auto* name = type.as<Variable>();
  return name &&
         (name->name.text() == "Int" || name->name.text() == "Word" || name->name.text() == "Bool");
}

bool is_named(const Node& type, std::string_view name) {
  return type.is<Variable>() && type.cast<Variable>().name.text() == name;
}

class Expansion {
 public:
  Expansion(Program& tree, Extension& node)
      : tree_(tree),
        node_(node),
        text_(node.text),
        is_pattern_(node.construct->sort == Sort::Pattern) {}

  Node* run() {
    const bool is_annotated = !node_.parts.empty() && node_.parts.back().sort == Sort::Type;
    Node* result =
        is_annotated ? node_.parts.back().node : tree_.call(node_.span, BuiltinId::TypeType);
    std::span<Part> parts = node_.parts;
    for (const Atom& atom : text_.atoms) {
      if (atom.is_spaced && !code_.empty()) code_ += ' ';
      is_constant_.push_back(false);
      atom.is_splice() ? splice(atom, *parts.front().node) : void(code_ += atom.text);
      if (atom.is_splice()) parts = parts.subspan(1);
    }
    if (result->is<FunctionType>()) {
      slip_ = {node_.text, "a quotation cannot be a function", "write `\\t -> ...` around it"};
    }
    const bool is_type = !is_annotated || is_named(*result, "Type");
    const Purpose purpose = is_pattern_ ? Purpose::Pattern
                            : is_type   ? Purpose::Type
                                        : Purpose::Other;
    if (!slip_) slip_ = find_slip(text_.atoms, is_constant_, purpose);
    if (slip_) return report(*slip_);
    if (is_pattern_ && code_ == "$1")
      return tree_.make<Annotated>(node_.span, operands_[0].node, result);
    return applied(declare(result));
  }

 private:
  struct Operand {
    const Atom* splice;
    Node* node;
    Node* type;
  };

  void splice(const Atom& atom, Node& written) {
    const auto* annotated = written.as<Annotated>();
    Node* type = annotated ? annotated->type : usual_type(atom);
    is_constant_.back() = is_of_constants(*type);
    if (annotated) check_annotation(atom, *type);
    Node* operand = annotated ? annotated->term : &written;

    // As in a partial specialization, a name may stand twice in a pattern.
    const auto is_same = [&](const Operand& earlier) {
      return earlier.splice->is(atom.text) && earlier.splice->kind == atom.kind &&
             operand->is<Bind>();
    };
    const auto number = std::ranges::find_if(operands_, is_same) - operands_.begin();
    if (number == std::ssize(operands_)) operands_.push_back({&atom, operand, type});
    code_ += "$" + std::to_string(number + 1) + (atom.kind == Atom::Kind::PackSplice ? "..." : "");
  }

  Node* usual_type(const Atom& atom) {
    const Span span = span_of(atom.text, node_.text, node_.span);
    if (atom.kind == Atom::Kind::TemplateSplice) return tree_.call(span, BuiltinId::TemplateType);
    Node* type = tree_.call(span, BuiltinId::TypeType);
    return atom.kind == Atom::Kind::PackSplice ? tree_.call(span, BuiltinId::ListType, {type})
                                               : type;
  }

  void check_annotation(const Atom& atom, const Node& type) {
    const Spine list(type);
    const bool is_list = list.is(BuiltinId::ListType);
    const Node& each = is_list ? *list.arguments[0] : type;
    const bool is_pack = atom.kind == Atom::Kind::PackSplice;
    const bool is_matched = (is_of_constants(each) && !each.is<Apply>()) ||
                            is_named(each, "Type") || (!is_list && is_named(each, "Template"));
    if (is_pack && !is_list) {
      slip_ = {atom.text, "only a list can be expanded", "write, for example, `${ns : [Int]}...`"};
    } else if (is_pattern_ && (is_list != is_pack || !is_matched)) {
      slip_ = {atom.text, "a pattern of C++ cannot give a value of this type",
               "it gives a `Type`, a `Template`, an `Int`, a `Word` or a `Bool`; and before `...`, "
               "a list"};
    }
  }

  Binder* declare(Node* type) {
    for (const Operand& operand : std::views::reverse(operands_))
      type = tree_.arrow(node_.span, operand.type, type);
    struct Count {
      int made = 0;
    };
    Binder* binder =
        tree_.generate("quoted" + std::to_string(++tree_.attached<Count>().made), node_.span);
    binder->declaration = tree_.declarations.emplace_back(
        tree_.make<External>(node_.span, binder, type, tree_.context.arena.copy_text(code_),
                             is_pattern_ ? External::Form::Pattern : External::Form::Quotation));
    return binder;
  }

  Node* applied(Binder* head) {
    Node* result = tree_.use(head, node_.span);
    for (const Operand& operand : operands_)
      result = tree_.make<Apply>(node_.span, result, operand.node);
    return result;
  }

  /// What stands in for a pattern still binds its names, so that their uses cause no more errors.
  Node* report(const Slip& slip) {
    const auto is_error = [](const Operand& each) { return each.node->is<Error>(); };
    if (std::ranges::none_of(operands_, is_error)) {
      tree_.context.diagnostics.error(span_of(slip.where, node_.text, node_.span), slip.message)
          .hint(slip.hint);
    }
    Node* result = tree_.make<Error>(node_.span);
    for (const Operand& operand : is_pattern_ ? std::span(operands_) : std::span<Operand>())
      result = tree_.make<Apply>(node_.span, result, operand.node);
    return result;
  }

  Program& tree_;
  Extension& node_;
  const Text text_;
  const bool is_pattern_;
  std::string code_;
  std::vector<Operand> operands_;
  /// For each atom.
  std::vector<bool> is_constant_;
  std::optional<Slip> slip_;
};

bool is_quotation(const Token& token) {
  return token.kind == Token::Kind::Raw && token.text.starts_with('`');
}

/// What `std.maybe` is called in the module that has `span`, if that imports it.
Symbol qualifier_of_maybe(const Program& tree, Span span) {
  const SourceFile* file = tree.context.sources.file_of(span);
  for (const Module& module : tree.modules) {
    for (const Module::Import& import : module.imports) {
      if (module.file == file && import.name.text() == "std.maybe")
        return import.alias ? import.alias : import.name;
    }
  }
  return {};
}

/// Its part has become the use of an `extern` by now, unless that was faulty.
Node* expand_try(Program& tree, Extension& node) {
  Node* use = node.parts[0].node;
  const Spine spine(*use);
  if (!spine.binder()) return tree.make<Error>(node.span);
  auto& external = spine.binder()->declaration->cast<External>();
  external.form = External::Form::Attempt;
  Node** result = &external.type;
  for (std::size_t i = 0; i < spine.arguments.size(); ++i)
    result = &(*result)->cast<FunctionType>().result;
  const Span word{node.span.begin, node.span.begin + static_cast<std::uint32_t>(node.text.size())};
  Node* maybe = tree.make<Variable>(word, tree.context.intern("Maybe"), nullptr,
                                    qualifier_of_maybe(tree, node.span));
  *result = tree.make<Apply>(node.span, maybe, *result);
  use->span = node.span;
  return use;
}

void parse_try(Reader& reader, std::vector<Part>& parts) {
  Node* tried = parts.emplace_back(Part{Sort::Term, reader.atom()}).node;
  if (const auto* parenthesized = tried->as<Parenthesized>()) tried = parenthesized->inner;
  if (const auto* annotated = tried->as<Annotated>()) tried = annotated->term;
  if (!tried->is<Extension>() && !tried->is<Error>())
    reader.fail(tried->span, "`try` takes one quotation, which may be annotated");
}

Construct quotation(std::string name, Sort sort) {
  return {
      .name = std::move(name),
      .sort = sort,
      .opens = "`",
      .token = [](std::string_view rest) { return Text(rest).length; },
      .parse = [sort](Reader& reader,
                      std::vector<Part>& parts) { parse_splices(reader, parts, sort); },
      .print = [](const Extension& node) { return std::vector<Piece>{std::string(node.text)}; },
      .expand = [](Program& tree, Extension& node) { return Expansion(tree, node).run(); },
      .takes_annotation = sort == Sort::Term,
  };
}

}  // namespace
}  // namespace quotations

void register_quotations(Registry& registry) {
  using namespace quotations;
  registry.constructs.add(quotation("quotations", Sort::Term));
  registry.constructs.add(quotation("quotations in patterns", Sort::Pattern));
  registry.constructs.add({
      .name = "`try`",
      .opens = "try",
      .applies =
          [](const Reader& reader) {
            return is_quotation(reader.peek(reader.peek(1).is("(") ? 2 : 1));
          },
      .parse = parse_try,
      .print =
          [](const Extension& node) {
            return std::vector<Piece>{"try ", {node.parts[0].node, true}};
          },
      .expand = expand_try,
  });
}

}  // namespace lmf
