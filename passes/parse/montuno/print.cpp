#include <algorithm>

#include "lmf/parse/constructs.hpp"
#include "montuno.hpp"

namespace lmf::montuno {
namespace {

using namespace syntax;

/// From the loosest form to the tightest.
enum class Level : std::uint8_t { Pair, Binding, Product, Application, Atom };

Level level_of(const Node& node) {
  switch (node.kind) {
    case Kind::Tuple: return node.cast<Tuple>().elements.empty() ? Level::Atom : Level::Pair;
    case Kind::Lambda:
    case Kind::Let:
    case Kind::Case:
    case Kind::FunctionType: return Level::Binding;
    case Kind::PairType: return Level::Product;
    case Kind::Apply: return Level::Application;
    default: return Level::Atom;
  }
}

bool is_universe(const Node* type) {
  return type->is<Builtin>() && type->cast<Builtin>().id == BuiltinId::TypeType;
}

bool has_brackets(const Parameter& parameter) {
  return parameter.binder || parameter.passing != Passing::Explicit;
}

/// How the first part of a pair must be written: the last arm of a `case` would take the comma.
Level first_level(const Node& first) {
  const Node* last = &first;
  while (level_of(*last) == Level::Binding && !last->is<Case>()) {
    if (const auto* lambda = last->as<Lambda>()) {
      last = lambda->body;
    } else {
      last = last->is<Let>() ? last->cast<Let>().body : last->cast<FunctionType>().result;
    }
  }
  return last->is<Case>() ? Level::Product : Level::Binding;
}

class Printer {
 public:
  void term(const Node& node, Level wanted = Level::Pair) {
    // The last part of each form is printed by this loop, so a long chain needs no stack.
    std::size_t open = 0;
    for (Part part{&node, wanted}; part.node; part = all_but_last(*part.node)) {
      if (level_of(*part.node) >= part.level) continue;
      text += '(';
      ++open;
    }
    text.append(open, ')');
  }

  void declaration(const Node& node) {
    if (const auto* group = node.as<Group>()) {
      group->recursive ? recursive_group(*group) : definition(*group->definitions.front());
    } else if (const auto* family = node.as<Data>()) {
      data(*family);
    } else if (const auto* external = node.as<External>()) {
      text += external->binder->name.str() + " : ";
      term(*external->type);
    } else if (const auto& command = node.cast<Command>(); command.query == Query::Value) {
      term(*command.term);
    } else {
      text.append("{-# ").append(std::ranges::find(pragmas, command.query, &Pragma::query)->name);
      if (command.query != Query::Definitions) around(" ", *command.term, "");
      text += " #-}";
    }
    text += '\n';
  }

  std::string text;

 private:
  struct Part {
    const Node* node = nullptr;
    Level level = Level::Pair;
  };

  void around(std::string_view before, const Node& node, std::string_view after,
              Level level = Level::Pair) {
    text += before;
    term(node, level);
    text += after;
  }

  void name(const Binder* binder) { text += binder ? binder->name.text() : "_"; }

  void definition(const Definition& definition) {
    name(definition.binder);
    if (definition.signature) around(" : ", *definition.signature, "");
    around(" = ", *definition.value, "");
  }

  void recursive_group(const Group& group) {
    for (const Definition* each : group.definitions)
      around(each->binder->name.str() + " : ", *each->signature, "\n");
    for (const Definition* each : group.definitions) {
      around(each->binder->name.str() + " = ", *each->value,
             each == group.definitions.back() ? "" : "\n");
    }
  }

  void data(const Data& node) {
    text += "data " + node.binder->name.str();
    const Node* rest = node.signature;
    for (std::size_t i = 0; i < node.parameters.size(); ++i) {
      text += ' ';
      bracketed(rest->cast<FunctionType>().parameter);
      rest = rest->cast<FunctionType>().result;
    }
    around(" : ", *rest, "");
    for (const auto& [binder, fields] : node.constructors)
      around("\n  | " + binder->name.str() + " : ", *node.constructor_types[binder->index], "");
  }

  void separated(std::span<Node* const> nodes) {
    for (std::size_t i = 0; i < nodes.size(); ++i)
      around(i > 0 ? ", " : "", *nodes[i], "", Level::Product);
  }

  void match(const Case& node) {
    text += "case ";
    separated(node.subjects);
    text += node.arms.empty() ? " of {}" : " of";
    for (const Arm& arm : node.arms) {
      text += " | ";
      separated(arm.patterns);
      if (arm.guard) around(" if ", *arm.guard, "", Level::Product);
      // What reaches as far right as it can might take the arms that follow.
      around(" -> ", *arm.body, "", &arm == &node.arms.back() ? Level::Binding : Level::Product);
    }
  }

  Part all_but_last(const Node& node) {
    switch (node.kind) {
      case Kind::Lambda: return lambda(node.cast<Lambda>());
      case Kind::FunctionType: return function_type(node.cast<FunctionType>());
      case Kind::Apply: return application(node.cast<Apply>());
      case Kind::Case: match(node.cast<Case>()); return {};
      case Kind::PairType: {
        const auto& [binder, type, passing] = node.cast<PairType>().parameter;
        binder ? bracketed({binder, type}) : term(*type, Level::Application);
        text += " * ";
        return {node.cast<PairType>().second, Level::Product};
      }
      case Kind::Let:
        for (const Group* group : node.cast<Let>().groups) {
          text += "let ";
          definition(*group->definitions.front());
          text += " in ";
        }
        return {node.cast<Let>().body, Level::Binding};
      case Kind::Tuple: {
        const std::span<Node*> elements = node.cast<Tuple>().elements;
        if (elements.empty()) break;
        around("", *elements.front(), ", ", first_level(*elements.front()));
        return {elements.back()};
      }
      default: break;
    }
    atom(node);
    return {};
  }

  void atom(const Node& node) {
    if (const auto* variable = node.as<Variable>()) {
      text += (variable->binder ? variable->binder->name : variable->name).text();
    } else if (const auto* bind = node.as<Bind>()) {
      name(bind->binder);
    } else if (const auto* builtin = node.as<Builtin>()) {
      const Spelling* spelling = std::ranges::find(builtins, builtin->id, &Spelling::id);
      text += spelling == std::end(builtins) ? "<built-in>" : spelling->name;
    } else if (const auto* integer = node.as<Integer>()) {
      text += std::to_string(integer->value);
    } else if (const auto* boolean = node.as<Boolean>()) {
      text += boolean->value ? "True" : "False";
    } else if (const auto* project = node.as<Project>()) {
      around("", *project->subject, ".", Level::Atom);
      text += project->label ? project->label.str() : std::to_string(project->index + 1);
    } else if (const auto* annotated = node.as<Annotated>()) {
      around("(", *annotated->term, " : ");
      around("", *annotated->type, ")");
    } else if (const auto* foreign = node.as<Foreign>()) {
      around("[" + foreign->syntax.str() + "|" + std::string(foreign->code) + "|", *foreign->type,
             "]");
    } else if (const auto* extension = node.as<Extension>()) {
      parse::write_type_construct(*extension, text,
                                  [&](const Node& part) { around("", part, ""); });
    } else {
      text += node.is<Tuple>() ? "()" : "_";
    }
  }

  /// An implicit parameter is most often a type, which goes without saying.
  void bracketed(const Parameter& parameter, Symbol label = {}) {
    const bool is_implicit = parameter.passing != Passing::Explicit;
    text += is_implicit ? '{' : '(';
    if (label) text += label.str() + " = ";
    name(parameter.binder);
    if (parameter.type && !(is_implicit && is_universe(parameter.type)))
      around(" : ", *parameter.type, "");
    text += is_implicit ? '}' : ')';
  }

  Part lambda(const Lambda& first) {
    text += "λ";
    const Node* rest = &first;
    for (; rest->is<Lambda>(); rest = rest->cast<Lambda>().body) {
      const Parameter& parameter = rest->cast<Lambda>().parameter;
      text += ' ';
      if (parameter.type || parameter.passing != Passing::Explicit) {
        bracketed(parameter, rest->cast<Lambda>().label);
      } else {
        name(parameter.binder);
      }
    }
    text += ". ";
    return {rest, Level::Binding};
  }

  Part function_type(const FunctionType& node) {
    if (has_brackets(node.parameter)) {
      bracketed(node.parameter);
    } else {
      term(*node.parameter.type, Level::Product);
    }
    const auto* next = node.result->as<FunctionType>();
    text += has_brackets(node.parameter) && next && has_brackets(next->parameter) ? " " : " -> ";
    return {node.result, Level::Binding};
  }

  Part application(const Apply& node) {
    around("", *node.function, " ", Level::Application);
    if (node.passing == Passing::Explicit) return {node.argument, Level::Atom};
    around(node.label ? "{" + node.label.str() + " = " : "{", *node.argument, "}");
    return {};
  }
};

}  // namespace

std::string print_program(const Program& program) {
  Printer printer;
  std::span<const Span> resets = program.attached<syntax::ScopeNotes>().resets;
  for (const Node* declaration : program.declarations) {
    for (; !resets.empty() && resets.front().begin < declaration->span.begin;
         resets = resets.subspan(1))
      printer.text += "{-# RESET #-}\n";
    printer.declaration(*declaration);
  }
  return std::move(printer.text);
}

std::string print_term(const Node& term) {
  Printer printer;
  printer.term(term);
  return std::move(printer.text);
}

}  // namespace lmf::montuno
