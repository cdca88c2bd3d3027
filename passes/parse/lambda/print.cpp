// Types, terms and values, each on one line.
#include "lambda.hpp"
#include "lmf/parse/constructs.hpp"
#include "lmf/parse/lexer.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::lambda {
namespace {

using namespace syntax;

/// What a place in the text can hold without parentheses.
enum class Room : std::uint8_t { Anything, Application, Atom };

/// Skips synonyms. Null stands for a type that is not known.
const Node* expand(const Node* type) {
  while (type && type->is<Variable>()) {
    const Binder* binder = type->cast<Variable>().binder;
    type = binder && binder->declaration ? binder->declaration->cast<Synonym>().type : nullptr;
  }
  return type;
}

const Node* element_type(const Node* list) {
  list = expand(list);
  return list && list->is<Apply>() ? list->cast<Apply>().argument : nullptr;
}

/// The type of a record's field or a variant's payload; `guess` is where it most likely is.
const Node* member_type(const Node* type, Symbol label, std::size_t guess = 0) {
  type = expand(type);
  std::span<const Field> fields;
  if (type && type->is<RecordType>()) fields = type->cast<RecordType>().fields;
  if (type && type->is<VariantType>()) fields = type->cast<VariantType>().fields;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const Field& field = fields[(guess + i) % fields.size()];
    if (field.label == label) return field.value;
  }
  return nullptr;
}

class Printer {
 public:
  std::string text;

  void type(const Node& node, Room room = Room::Anything) {
    const auto each_type = [&](const Node& part, std::size_t) { type(part); };
    switch (node.kind) {
      case Kind::Variable: return put(node.cast<Variable>().name.text());
      case Kind::Builtin: return put(name_of(node.cast<Builtin>().id));
      case Kind::Apply: return indexed("List", node);
      case Kind::Tuple: return tuple(node.cast<Tuple>(), ", ", each_type);
      case Kind::RecordType:
        return fields("{", node.cast<RecordType>().fields, ":", "}", each_type);
      case Kind::VariantType:
        return fields("<", node.cast<VariantType>().fields, " : ", ">", each_type);
      case Kind::Extension:
        return parse::write_type_construct(node.cast<Extension>(), text,
                                           [&](const Node& part) { type(part); });
      case Kind::FunctionType:
        // A quantifier, from a type system that infers them, is understood.
        if (node.cast<FunctionType>().tacit) return type(*node.cast<FunctionType>().result, room);
        return within(room, Room::Anything, [&] {
          type(*node.cast<FunctionType>().parameter.type, Room::Atom);
          put(" -> ");
          type(*node.cast<FunctionType>().result);
        });
      default: return put("_");
    }
  }

  /// A term, pattern or value. A list among the values needs its `known` type to be written.
  void term(const Node& node, Room room = Room::Anything, const Node* known = nullptr) {
    switch (node.kind) {
      case Kind::Variable: return put(node.cast<Variable>().name.text());
      case Kind::Bind: return put(node.cast<Bind>().binder->name.text());
      case Kind::Integer: return put(std::to_string(node.cast<Integer>().value));
      case Kind::Boolean: return put(node.cast<Boolean>().value ? "true" : "false");
      case Kind::String: return put(parse::string_literal(node.cast<String>().value));
      case Kind::Tuple: return tuple_value(node.cast<Tuple>(), expand(known));
      case Kind::Record: return record(node.cast<Record>(), known);
      case Kind::Variant: return variant(node.cast<Variant>(), known);
      case Kind::Project: return projection(node.cast<Project>());
      case Kind::List:
        return within(room, Room::Application, [&] { list(node.cast<List>(), known); });
      case Kind::Apply:
        return within(room, Room::Application, [&] { application(node.cast<Apply>()); });
      case Kind::Annotated: return annotated(node.cast<Annotated>(), room);
      case Kind::Case: return match(node.cast<Case>(), room);
      case Kind::Lambda:
        return within(room, Room::Anything, [&] { function(node.cast<Lambda>()); });
      case Kind::Let: return within(room, Room::Anything, [&] { let(node.cast<Let>()); });
      case Kind::If: return within(room, Room::Anything, [&] { conditional(node.cast<If>()); });
      default: return put("_");
    }
  }

 private:
  void put(std::string_view words) { text += words; }

  /// Runs `write`, in parentheses if what it writes `needs` more room than there is.
  template <class Write>
  void within(Room room, Room needs, const Write& write) {
    if (needs < room) put("(");
    write();
    if (needs < room) put(")");
  }

  static std::string_view name_of(BuiltinId id) {
    switch (id) {
      case BuiltinId::IntType: return "Nat";
      case BuiltinId::BoolType: return "Bool";
      case BuiltinId::StringType: return "String";
      case BuiltinId::TopType: return "Top";
      case BuiltinId::BottomType: return "Bot";
      case BuiltinId::Add: return "succ";
      case BuiltinId::Equal: return "iszero";
      case BuiltinId::Concat: return "concat";
      case BuiltinId::Fix: return "fix";
      default: return "_";
    }
  }

  /// `word[T]`, given the type `List[T]`.
  void indexed(std::string_view word, const Node& list_type) {
    put(word);
    put("[");
    type(*list_type.cast<Apply>().argument);
    put("]");
  }

  template <class Each>
  void tuple(const Tuple& node, std::string_view separator, const Each& each) {
    put("{");
    for (std::size_t i = 0; i < node.elements.size(); ++i) {
      if (i > 0) put(separator);
      each(*node.elements[i], i);
    }
    put("}");
  }

  template <class Each>
  void fields(const char* open, std::span<const Field> members, const char* colon,
              const char* close, const Each& each) {
    put(open);
    for (std::size_t i = 0; i < members.size(); ++i) {
      put((i > 0 ? ", " : "") + members[i].label.str() + colon);
      each(*members[i].value, i);
    }
    put(close);
  }

  void tuple_value(const Tuple& node, const Node* known) {
    const auto* types = known ? known->as<Tuple>() : nullptr;
    tuple(node, ",", [&](const Node& part, std::size_t i) {
      term(part, Room::Anything, types ? types->elements[i] : nullptr);
    });
  }

  void record(const Record& node, const Node* known) {
    fields("{", node.fields, ": ", "}", [&](const Node& part, std::size_t i) {
      term(part, Room::Anything, member_type(known, node.fields[i].label, i));
    });
  }

  void variant(const Variant& node, const Node* known) {
    put("<" + node.label.str() + " = ");
    term(*node.payload, Room::Anything, member_type(known, node.label));
    put(">");
  }

  void projection(const Project& node) {
    term(*node.subject, Room::Atom);
    put("." + (node.label ? node.label.str() : std::to_string(node.index)));
  }

  /// A type for the elements of a list whose own has been forgotten, as under `Top`.
  static std::string apparent_element_type(const List& node) {
    std::string common = "Bot";
    for (const Node* element : node.elements) {
      std::string own = "Top";
      if (element->is<Integer>()) own = "Nat";
      if (element->is<Boolean>()) own = "Bool";
      if (element->is<String>()) own = "String";
      common = common == "Bot" || common == own ? own : "Top";
    }
    return common;
  }

  void list(const List& node, const Node* known) {
    const Node* element = element_type(known);
    const std::string index =
        "[" + (element ? print_type(*element) : apparent_element_type(node)) + "]";
    for (const Node* each : node.elements) {
      put("cons" + index + " ");
      term(*each, Room::Atom, element);
      put(" (");
    }
    put("nil" + index + std::string(node.elements.size(), ')'));
  }

  void operands(std::span<Node* const> nodes) {
    for (const Node* node : nodes) {
      put(" ");
      term(*node, Room::Atom);
    }
  }

  void application(const Apply& node) {
    Spine spine(node);
    if (spine.is(BuiltinId::Add) || spine.is(BuiltinId::Equal))
      spine.arguments.erase(spine.arguments.begin() + 1);
    const auto* builtin = spine.head->as<Builtin>();
    builtin ? put(name_of(builtin->id)) : term(*spine.head, Room::Application);
    operands(spine.arguments);
  }

  void annotated(const Annotated& node, Room room) {
    if (node.term->is<List>() && element_type(node.type)) return term(*node.term, room, node.type);
    if (const Spine spine(*node.term); spine.is(BuiltinId::Cons)) {
      return within(room, Room::Application, [&] {
        indexed("cons", *node.type);
        operands(spine.arguments);
      });
    }
    within(room, Room::Anything, [&] {
      term(*node.term, Room::Application);
      put(" as ");
      type(*node.type);
    });
  }

  void match(const Case& node, Room room) {
    const Node& first = *node.arms.front().patterns.front();
    if (first.is<Variant>()) return within(room, Room::Anything, [&] { arms(node); });
    const auto& subject = node.subjects.front()->cast<Annotated>();
    within(room, Room::Application, [&] {
      if (first.is<Integer>()) put("pred");
      if (first.is<List>()) indexed("isnil", *subject.type);
      if (first.is<Apply>())
        indexed(first.cast<Apply>().argument->is<Hole>() ? "head" : "tail", *subject.type);
      put(" ");
      term(*subject.term, Room::Atom, subject.type);
    });
  }

  /// Whether `node` ends in a `case`, which would take the arms that follow it.
  static bool ends_in_case(const Node& node) {
    if (const auto* function = node.as<Lambda>()) return ends_in_case(*function->body);
    if (const auto* let = node.as<Let>()) return ends_in_case(*let->body);
    if (const auto* branch = node.as<If>()) return ends_in_case(*branch->alternative);
    return node.is<Case>() && node.cast<Case>().arms.front().patterns.front()->is<Variant>();
  }

  void arms(const Case& node) {
    put("case ");
    term(*node.subjects.front());
    for (const Arm& arm : node.arms) {
      put(&arm == &node.arms.front() ? " of " : " | ");
      term(*arm.patterns.front());
      put(" => ");
      term(*arm.body,
           &arm != &node.arms.back() && ends_in_case(*arm.body) ? Room::Atom : Room::Anything);
    }
  }

  void function(const Lambda& node) {
    put("lambda " + node.parameter.binder->name.str() + ":");
    type(*node.parameter.type);
    put(". ");
    term(*node.body);
  }

  void let(const Let& node) {
    for (const Group* group : node.groups) {
      const Definition& definition = *group->definitions.front();
      put((definition.signature ? "letrec " : "let ") + definition.binder->name.str());
      if (definition.signature) {
        put(" : ");
        type(*definition.signature);
      }
      put(" = ");
      term(*definition.value);
      put(" in ");
    }
    term(*node.body, node.body->is<Let>() ? Room::Atom : Room::Anything);
  }

  void conditional(const If& node) {
    put("if ");
    term(*node.condition);
    put(" then ");
    term(*node.consequent);
    put(" else ");
    term(*node.alternative);
  }
};

std::string print_term(const Node& term, const Node* type = nullptr) {
  Printer printer;
  printer.term(term, Room::Anything, type);
  return std::move(printer.text);
}

std::string print_alias(const Synonym& alias) {
  return alias.binder->name.str() + " = " + print_type(*alias.type);
}

}  // namespace

std::string print_program(const Program& program) {
  std::string text;
  for (const Node* node : program.declarations) {
    if (const auto* alias = node->as<Synonym>()) {
      text += print_alias(*alias) + ";\n";
    } else if (const auto* group = node->as<Group>()) {
      const Definition& definition = *group->definitions.front();
      text += definition.binder->name.str() + " = " + print_term(*definition.value) + ";\n";
    } else if (!node->cast<Command>().label) {
      text += print_term(*node->cast<Command>().term) + ";\n";
    }
  }
  return text;
}

std::string print_type(const Node& type) {
  Printer printer;
  printer.type(type);
  return std::move(printer.text);
}

std::string print_pattern(const Node& pattern) { return print_term(pattern); }

ResultNotation::Caption caption(const Command& command) {
  if (command.echo) return {.before = "type " + print_alias(*command.echo), .shows_value = false};
  return {.before = (command.label ? command.label.str() : "-") + " : " +
                    print_type(*command.type) + " = "};
}

std::string print_result(const Command& command, const Node& value) {
  const auto [before, after, shows_value] = caption(command);
  return before + (shows_value ? print_term(value, command.type) : "") + after;
}

}  // namespace lmf::lambda
