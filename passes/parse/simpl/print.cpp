#include <charconv>

#include "lmf/doc.hpp"
#include "lmf/parse/constructs.hpp"
#include "lmf/syntax/walk.hpp"
#include "simpl.hpp"

namespace lmf::simpl {
namespace {

using syntax::BuiltinId;
using syntax::Kind;
using syntax::Node;
using syntax::Spine;

/// The checker calls its variables `a` to `z`, then `a1` and so on. Numbering them by those names
/// keeps a variable's number the same in all the types of one message.
std::string type_variable(std::string_view name) {
  const std::size_t letter = name.find_first_of("abcdefghijklmnopqrstuvwxyz");
  if (letter == std::string_view::npos || (name[0] >= 'A' && name[0] <= 'Z'))
    return std::string(name);
  std::size_t round = 0;
  std::from_chars(name.data() + letter + 1, name.data() + name.size(), round);
  return "tv" + std::to_string(round * 26 + (name[letter] - 'a'));
}

const char* type_name(BuiltinId id) {
  switch (id) {
    case BuiltinId::IntType: return "int";
    case BuiltinId::BoolType: return "bool";
    case BuiltinId::StringType: return "string";
    case BuiltinId::ListType: return "list";
    case BuiltinId::RefType: return "ref";
    case BuiltinId::StreamType: return "stream";
    case BuiltinId::TopType: return "top";
    case BuiltinId::BottomType: return "bot";
    default: return "type";
  }
}

void write_type(const Node& type, std::string& out) {
  const auto both = [&](const Node* left, const char* mark, const Node* right) {
    write_type(*left, out += "(");
    write_type(*right, out += mark);
    out += ")";
  };
  if (const auto* function = type.as<syntax::FunctionType>()) {
    if (function->parameter.passing != syntax::Passing::Explicit) {
      return write_type(*function->result, out);
    }
    both(function->parameter.type, " -> ", function->result);
  } else if (const auto* tuple = type.as<syntax::Tuple>()) {
    if (tuple->elements.size() == 2) return both(tuple->elements[0], " * ", tuple->elements[1]);
    out += "unit";
  } else if (const auto* apply = type.as<syntax::Apply>()) {
    write_type(*apply->argument, out);
    write_type(*apply->function, out += " ");
  } else if (const auto* builtin = type.as<syntax::Builtin>()) {
    out += type_name(builtin->id);
  } else if (const auto* variable = type.as<syntax::Variable>()) {
    out += type_variable(variable->name.text());
  } else if (const auto* extension = type.as<syntax::Extension>()) {
    parse::write_type_construct(*extension, out, [&](const Node& part) { write_type(part, out); });
  } else {
    out += "_";
  }
}

void write_value(const Node& value, std::string& out) {
  const Spine spine(value);
  if (const auto* integer = value.as<syntax::Integer>()) {
    out += std::to_string(integer->value);
  } else if (const auto* boolean = value.as<syntax::Boolean>()) {
    out += boolean->value ? "true" : "false";
  } else if (const auto* list = value.as<syntax::List>()) {
    out += list->elements.empty() ? "nil" : "list@" + std::to_string(list->elements.size());
  } else if (const auto* tuple = value.as<syntax::Tuple>()) {
    out += tuple->elements.empty() ? "unit" : "pair";
    for (const Node* element : tuple->elements) write_value(*element, out += "@");
  } else if (spine.is(BuiltinId::NewRef)) {
    write_value(*spine.arguments.front(), out += "ref@");
  } else {
    out += spine.is(BuiltinId::StreamCons) ? "stream" : "fun";
  }
}

class TermPrinter {
 public:
  explicit TermPrinter(Context& context) : context_(context) {}

  Doc print(const Node& term, int outer) {
    context_.check_stack(term.span);
    const auto [doc, level] = form(term);
    return level < outer ? docs_.concat({text("("), docs_.nest(1, doc), text(")")}) : doc;
  }

 private:
  struct Form {
    Doc doc;
    Level level = Atom;
  };

  Doc text(std::string_view words) { return docs_.text(words); }

  /// `opening`, then `term` on the same line or indented on the next.
  Doc block(Doc opening, const Node& term) {
    return docs_.concat({opening, docs_.nest(2, docs_.concat({docs_.line(), print(term, Open)}))});
  }

  Form form(const Node& term) {
    switch (term.kind) {
      case Kind::Variable: return {text(term.cast<syntax::Variable>().name.text())};
      case Kind::Boolean: return {text(term.cast<syntax::Boolean>().value ? "true" : "false")};
      case Kind::Integer: {
        std::string digits = std::to_string(term.cast<syntax::Integer>().value);
        if (digits[0] == '-') digits[0] = '~';
        return {text(digits)};
      }
      case Kind::List: return {text("nil")};
      case Kind::Tuple: return pair(term.cast<syntax::Tuple>());
      case Kind::Lambda: return function("fn ", term.cast<syntax::Lambda>());
      case Kind::Let: return let(term.cast<syntax::Let>());
      case Kind::If: return conditional(term.cast<syntax::If>());
      case Kind::Case: {
        const auto& selection = term.cast<syntax::Case>();
        return applied(print(*selection.arms[0].body, Atom), *selection.subjects[0], false);
      }
      case Kind::Builtin:
        return {text(term.cast<syntax::Builtin>().id == BuiltinId::StreamHead ? "shd" : "stl")};
      case Kind::Apply: return application(term.cast<syntax::Apply>());
      default: return {text("_")};
    }
  }

  Form pair(const syntax::Tuple& tuple) {
    if (tuple.elements.empty()) return {text("()")};
    const Doc inside = docs_.concat({print(*tuple.elements[0], Open), text(","), docs_.line(),
                                     print(*tuple.elements[1], Open)});
    return {docs_.group(docs_.concat({text("("), docs_.nest(1, inside), text(")")}))};
  }

  Form function(const char* keyword, const syntax::Lambda& lambda) {
    const Doc head = text(keyword + lambda.parameter.binder->name.str() + " =>");
    return {docs_.group(block(head, *lambda.body)), Open};
  }

  Form let(const syntax::Let& let) {
    std::vector<Doc> lines;
    std::string ends;
    for (const syntax::Group* group : let.groups) {
      for (const syntax::Definition* each : group->definitions) {
        const Doc head = text((each->eager ? "let @" : "let ") + each->binder->name.str() + " =");
        lines.push_back(
            docs_.group(docs_.concat({block(head, *each->value), docs_.line(), text("in")})));
        ends += ends.empty() ? "end" : " end";
      }
    }
    return {docs_.group(docs_.concat(
        {block(docs_.join(lines, docs_.line()), *let.body), docs_.line(), text(ends)}))};
  }

  Form conditional(const syntax::If& choice) {
    const Doc head = docs_.concat({text("if "), print(*choice.condition, Open), text(" then")});
    return {docs_.group(docs_.concat({block(head, *choice.consequent), docs_.line(),
                                      block(text("else"), *choice.alternative)})),
            Open};
  }

  Form applied(Doc function, const Node& argument, bool eager) {
    return {docs_.concat({function, text(eager ? " @" : " "), print(argument, Prefix)}),
            Application};
  }

  Form application(const syntax::Apply& apply) {
    const auto* inner = apply.function->as<syntax::Apply>();
    const auto* builtin = (inner ? inner->function : apply.function)->as<syntax::Builtin>();
    if (!builtin || syntax::arity(builtin->id) != (inner ? 2 : 1)) {
      return applied(print(*apply.function, Application), *apply.argument, apply.eager);
    }
    const Node& last = *apply.argument;
    if (builtin->id == BuiltinId::Fix) return function("rec ", last.cast<syntax::Lambda>());
    if (builtin->id == BuiltinId::While) {
      const Doc head = docs_.concat({text("while "), print(*inner->argument, Open), text(" do")});
      return {docs_.group(block(head, last)), Open};
    }
    if (builtin->id == BuiltinId::Equal) return applied(text("iszero"), *inner->argument, false);
    for (const Operator& each : operators()) {
      if (each.id == builtin->id)
        return inner ? infix(each, *inner->argument, last) : prefix(each, last);
    }
    return applied(print(*builtin, Atom), last, apply.eager);
  }

  Form prefix(const Operator& op, const Node& operand) {
    return {docs_.concat({text(op.spelling), op.spelling.size() > 1 ? text(" ") : nullptr,
                          print(operand, Prefix)}),
            Prefix};
  }

  Form infix(const Operator& op, const Node& left, const Node& right) {
    const auto side = [&](const Node& operand, syntax::Grouping towards) {
      return print(operand, op.level + (op.grouping == towards ? 0 : 1));
    };
    const Doc mark = text((op.level == Sequence ? "" : " ") + std::string(op.spelling));
    return {docs_.group(docs_.concat({side(left, syntax::Grouping::Left), mark, docs_.line(),
                                      side(right, syntax::Grouping::Right)})),
            op.level};
  }

  Context& context_;
  DocBuilder docs_;
};

std::string print_pragma(const syntax::Program& tree, const syntax::Program::Setting& setting) {
  return "{-# " + std::string(tree.context.sources.text_of(setting.span)) + " #-}\n";
}

}  // namespace

std::string print_program(const syntax::Program& tree) {
  std::string out;
  Span last;
  for (const syntax::Pragmas::Setting& setting : tree.attached<syntax::Pragmas>().settings) {
    if (std::exchange(last, setting.span) != setting.span) out += print_pragma(tree, setting);
  }
  for (const Node* declaration : tree.declarations) {
    TermPrinter printer(tree.context);
    out += layout(printer.print(*declaration->cast<syntax::Command>().term, Open)) + "\n";
  }
  return out;
}

std::string print_type(const Node& type) {
  std::string out;
  write_type(type, out);
  return out;
}

std::string print_value(const Node& value) {
  std::string out;
  write_value(value, out);
  return out;
}

}  // namespace lmf::simpl
