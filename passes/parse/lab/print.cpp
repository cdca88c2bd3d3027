#include <algorithm>

#include "lab.hpp"
#include "lmf/doc.hpp"
#include "lmf/parse/constructs.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::lab {
namespace {

using namespace syntax;

void write_type(const Node& type, std::string& out) {
  if (const auto* function = type.as<FunctionType>()) {
    // A quantifier, from a type system that infers them, is understood.
    if (function->parameter.passing == Passing::Explicit) {
      const bool nested = function->parameter.type->is<FunctionType>();
      write_type(*function->parameter.type, out += nested ? "(" : "");
      out += nested ? ") -> " : " -> ";
    }
    write_type(*function->result, out);
  } else if (const auto* tuple = type.as<Tuple>()) {
    const char* before = "{";
    for (const Node* part : tuple->elements) write_type(*part, out += std::exchange(before, ", "));
    out += tuple->elements.empty() ? "unit" : "}";
  } else if (const auto* builtin = type.as<Builtin>()) {
    out += builtin->id == BuiltinId::IntType      ? "int"
           : builtin->id == BuiltinId::TopType    ? "top"
           : builtin->id == BuiltinId::BottomType ? "bot"
                                                  : "bool";
  } else if (const auto* extension = type.as<Extension>()) {
    parse::write_type_construct(*extension, out, [&](const Node& part) { write_type(part, out); });
  } else if (const auto* variable = type.as<Variable>()) {
    out += variable->name.text();
  } else {
    out += type.is<VariantType>() ? "void" : "_";
  }
}

std::string print_parameter(const Binder& binder, const Node& type) {
  return binder.name.str() + ":" + print_type(type);
}

class TermPrinter {
 public:
  Doc print(const Node& term, int outer) {
    const auto [doc, level] = form(term);
    return level < outer ? docs_.concat({text("("), docs_.nest(1, doc), text(")")}) : doc;
  }

 private:
  struct Form {
    Doc doc;
    Level level = Atom;
  };

  Doc text(std::string_view words) { return docs_.text(words); }
  Doc indented(const Node& term) {
    return docs_.nest(2, docs_.concat({docs_.line(), print(term, Open)}));
  }
  Form open(std::initializer_list<Doc> parts) { return {docs_.group(docs_.concat(parts)), Open}; }
  Form prefix(const char* word, const Node& operand, Level level) {
    return {docs_.concat({text(word), print(operand, level)}), level};
  }

  Form form(const Node& term) {
    switch (term.kind) {
      case Kind::Variable: return {text(term.cast<Variable>().name.text())};
      case Kind::Boolean: return {text(term.cast<Boolean>().value ? "true" : "false")};
      case Kind::Integer: {
        const std::int64_t value = term.cast<Integer>().value;
        return {text(std::to_string(value)), value < 0 ? Sign : Atom};
      }
      case Kind::Tuple: return tuple(term.cast<Tuple>());
      case Kind::Project: {
        const auto& project = term.cast<Project>();
        return prefix(project.index == 0 ? "fst " : "snd ", *project.subject, Projection);
      }
      case Kind::Lambda: return function(term);
      case Kind::Let: return let(term.cast<Let>());
      case Kind::If: {
        const auto& choice = term.cast<If>();
        return open({text("if "), print(*choice.condition, Open), text(" then"),
                     indented(*choice.consequent), docs_.line(), text("else "),
                     print(*choice.alternative, Open)});
      }
      case Kind::Annotated: return form(*term.cast<Annotated>().term);
      case Kind::Apply: return application(term.cast<Apply>());
      default: return {text("_")};
    }
  }

  Form tuple(const Tuple& tuple) {
    if (tuple.elements.empty()) return {text("()")};
    return {docs_.concat({text("{"), print(*tuple.elements.front(), Open), text(", "),
                          print(*tuple.elements.back(), Open), text("}")})};
  }

  Form function(const Node& term) {
    std::string head;
    const Node* body = &term;
    for (; body->is<Lambda>(); body = body->cast<Lambda>().body) {
      const Parameter& parameter = body->cast<Lambda>().parameter;
      head += (head.empty() ? "\\" : ", ") + print_parameter(*parameter.binder, *parameter.type);
    }
    return open({text(head + "."), indented(*body)});
  }

  Form let(const Let& let) {
    std::vector<Doc> lines;
    for (const Group* group : let.groups) {
      const Definition& bound = *group->definitions.front();
      const Doc head = text("let " + print_parameter(*bound.binder, *bound.signature) + " =");
      lines.push_back(open({head, indented(*bound.value), text(" in")}).doc);
    }
    lines.push_back(print(*let.body, Open));
    return open({docs_.join(lines, docs_.line())});
  }

  Form infix(std::string_view spelling, Level level, const Node& left, const Node& right) {
    return {docs_.concat({print(left, level), text(" " + std::string(spelling) + " "),
                          print(right, level + 1)}),
            level};
  }

  /// The built-in that `term` applies to two operands, if it does.
  static const Builtin* binary_builtin(const Node& term) {
    const auto* inner = term.is<Apply>() ? term.cast<Apply>().function->as<Apply>() : nullptr;
    const auto* builtin = inner ? inner->function->as<Builtin>() : nullptr;
    return builtin && arity(builtin->id) == 2 ? builtin : nullptr;
  }

  static const Node& left_of(const Apply& binary) {
    return *binary.function->cast<Apply>().argument;
  }

  Form application(const Apply& apply) {
    const Node& last = *apply.argument;
    if (const Builtin* builtin = binary_builtin(apply)) {
      const Operator* found = std::ranges::find(infix_operators, builtin->id, &Operator::id);
      if (found == std::end(infix_operators)) return {text("_")};
      return infix(found->spelling, found->level, left_of(apply), last);
    }
    const auto* builtin = apply.function->as<Builtin>();
    if (!builtin) {
      return {docs_.concat({print(*apply.function, Application), text(" "), print(last, Atom)}),
              Application};
    }
    if (builtin->id == BuiltinId::Fix) return prefix("fix ", last, Open);
    if (builtin->id == BuiltinId::Negate) return prefix("-", last, Sign);
    if (const Builtin* negated = binary_builtin(last); negated && negated->id == BuiltinId::Same) {
      return infix("!=", Equality, left_of(last.cast<Apply>()), *last.cast<Apply>().argument);
    }
    return prefix("~", last, Sign);
  }

  DocBuilder docs_;
};

}  // namespace

std::string print_program(const Program& program) {
  std::string out;
  for (const Node* declaration : program.declarations) {
    out += layout(TermPrinter().print(*declaration->cast<Command>().term, Open)) + "\n";
  }
  return out;
}

std::string print_type(const Node& type) {
  std::string out;
  write_type(type, out);
  return out;
}

ResultNotation::Caption caption(const Command& command) {
  return {.after = " : " + (command.type ? print_type(*command.type) : "_") + "\n"};
}

std::string print_result(const Command& command, const Node& value) {
  const std::string text = layout(TermPrinter().print(value, Open), INT32_MAX);
  return text + caption(command).after;
}

}  // namespace lmf::lab
