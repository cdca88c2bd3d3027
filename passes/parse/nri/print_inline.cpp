// Types and values, which are printed on one line and may be of any depth.
#include <variant>

#include "lmf/parse/lexer.hpp"
#include "lmf/syntax/walk.hpp"
#include "print.hpp"
#include "words.hpp"

namespace lmf::nri {
namespace {

using namespace syntax;

/// The loosest form that a place in the text can hold without parentheses. Between `Operand` and
/// `Application` lie the levels of plugins' infix operators.
enum class Room : std::uint8_t { Anything, Operand, Application = Operand + 11, Atom };

Room room_of_level(int level) { return static_cast<Room>(static_cast<int>(Room::Operand) + level); }

/// Writes a tree without recursion: a node is replaced by its pieces, in a stack of work to do.
class InlinePrinter {
 public:
  std::string run(const Node& root, Room room) {
    std::string text;
    for (work_.emplace_back(Placed{&root, room}); !work_.empty();) {
      const Piece piece = std::move(work_.back());
      work_.pop_back();
      if (const auto* placed = std::get_if<Placed>(&piece)) {
        const auto first = static_cast<std::ptrdiff_t>(work_.size());
        expand(*placed->node, placed->room);
        std::reverse(work_.begin() + first, work_.end());
      } else {
        text += std::get<std::string>(piece);
      }
    }
    return text;
  }

 private:
  struct Placed {
    const Node* node;
    Room room;
  };
  using Piece = std::variant<Placed, std::string>;

  void put(std::string_view text) { work_.emplace_back(std::string(text)); }
  void put(const Node* node, Room room = Room::Anything) { work_.emplace_back(Placed{node, room}); }

  static bool is_unit(const Node& node) {
    return node.is<Tuple>() && node.cast<Tuple>().elements.empty();
  }

  static bool is_list_type(const Apply& apply) {
    const auto* builtin = apply.function->as<Builtin>();
    return builtin && builtin->id == BuiltinId::ListType;
  }

  static bool is_cons(const Node& node) {
    const auto* inner = node.is<Apply>() ? node.cast<Apply>().function->as<Apply>() : nullptr;
    const auto* builtin = inner ? inner->function->as<Builtin>() : nullptr;
    return builtin && builtin->id == BuiltinId::Cons;
  }

  /// Whether the type would read as the `A | r` of `{x : A | r}`.
  static bool ends_in_bar(const Node* type) {
    while (type->is<FunctionType>()) type = type->cast<FunctionType>().result;
    const auto* extension = type->as<Extension>();
    return extension && extension->construct->is_infix() && extension->construct->follows == "|";
  }

  static bool fits(const Node& node, Room room) {
    if (node.is<FunctionType>() || is_cons(node)) return room == Room::Anything;
    if (const auto* extension = node.as<Extension>()) {
      const Construct& construct = *extension->construct;
      if (construct.is_infix()) return room <= room_of_level(construct.fixity.precedence);
      return is_closed(construct) || room == Room::Anything;
    }
    if (room != Room::Atom) return true;
    if (const auto* apply = node.as<Apply>()) return is_list_type(*apply);
    if (const auto* variant = node.as<Variant>()) return is_unit(*variant->payload);
    return !is_negative(node);
  }

  void expand(const Node& node, Room room) {
    if (const auto* quantifier = node.as<FunctionType>(); quantifier && quantifier->tacit) {
      return put(quantifier->result, room);
    }
    if (!fits(node, room)) {
      put("(");
      put(&node);
      return put(")");
    }
    switch (node.kind) {
      case Kind::Variable: return put(print_name(node.cast<Variable>()));
      case Kind::Bind: return put(node.cast<Bind>().binder->name.text());
      case Kind::Builtin: return builtin(node.cast<Builtin>().id);
      case Kind::Integer: return number(node.cast<Integer>());
      case Kind::Boolean: return put(node.cast<Boolean>().value ? "True" : "False");
      case Kind::String: return put(parse::string_literal(node.cast<String>().value));
      case Kind::Apply: return application(node.cast<Apply>());
      case Kind::Tuple: return sequence("(", node.cast<Tuple>().elements, ")");
      case Kind::List: return sequence("[", node.cast<List>().elements, "]");
      case Kind::Record: return fields("{", node.cast<Record>().fields, " = ", "}");
      case Kind::RecordType:
        return fields("{", node.cast<RecordType>().fields, " : ", "}",
                      node.cast<RecordType>().rest);
      case Kind::VariantType:
        return fields("<", node.cast<VariantType>().fields, " : ", ">",
                      node.cast<VariantType>().rest);
      case Kind::Variant: return variant(node.cast<Variant>());
      case Kind::FunctionType: return function_type(node.cast<FunctionType>());
      case Kind::Lambda: return put("<function>");
      case Kind::Parenthesized: return sequence("(", {&node.cast<Parenthesized>().inner, 1}, ")");
      case Kind::Extension: return extension(node.cast<Extension>());
      default: return put("_");
    }
  }

  void number(const Integer& node) {
    put(node.is_word ? std::to_string(static_cast<std::uint64_t>(node.value))
                     : std::to_string(node.value));
  }

  void extension(const Extension& node) {
    // An operator with the fixity of `->` shares its right side with one, as in `C a => a -> a`.
    const auto [level, grouping] = node.construct->fixity;
    const bool is_like_arrow = level == 0 && grouping == Grouping::Right;
    for (const syntax::Piece& piece : pieces_of(node)) {
      if (!piece.node) {
        put(piece.text);
      } else if (piece.as_atom || !node.construct->is_infix()) {
        put(piece.node, piece.as_atom ? Room::Atom : Room::Anything);
      } else if (is_like_arrow && piece.node == node.parts[1].node) {
        put(piece.node);
      } else {
        put(piece.node, room_of_level(least_level_of_operand(node, *piece.node)));
      }
    }
  }

  void builtin(BuiltinId id) {
    if (id == BuiltinId::RefType) return put("Ref");
    if (id == BuiltinId::StreamType) return put("Stream");
    put(is_type(id) ? predefined_name(id) : "<function>");
  }

  void application(const Apply& apply) {
    if (is_list_type(apply)) return sequence("[", {&apply.argument, 1}, "]");
    if (is_cons(apply)) {
      put(apply.function->cast<Apply>().argument, Room::Application);
      put(" :: ");
      return put(apply.argument);
    }
    put(apply.function, Room::Application);
    put(" ");
    put(apply.argument, Room::Atom);
  }

  void variant(const Variant& variant) {
    put("#" + variant.label.str());
    if (is_unit(*variant.payload)) return;
    put(" ");
    put(variant.payload, Room::Atom);
  }

  void function_type(const FunctionType& type) {
    if (type.parameter.passing != Passing::Type) {
      put(type.parameter.type, room_of_level(1));
      put(" -> ");
      return put(type.result);
    }
    put("forall");
    const Node* body = &type;
    while (const auto* inner = body->as<FunctionType>()) {
      if (inner->parameter.passing != Passing::Type) break;
      put(" " + inner->parameter.binder->name.str());
      body = inner->result;
    }
    put(". ");
    put(body);
  }

  void sequence(const char* open, std::span<Node* const> elements, const char* close) {
    put(open);
    for (std::size_t i = 0; i < elements.size(); ++i) {
      if (i > 0) put(", ");
      put(elements[i]);
    }
    put(close);
  }

  void fields(const char* open, std::span<const Field> members, const char* separator,
              const char* close, const Node* rest = nullptr) {
    put(open);
    for (std::size_t i = 0; i < members.size(); ++i) {
      put((i > 0 ? ", " : "") + members[i].label.str() + separator);
      ends_in_bar(members[i].value) ? sequence("(", {&members[i].value, 1}, ")")
                                    : put(members[i].value);
    }
    if (rest) {
      put(members.empty() ? "| " : " | ");
      put(rest);
    }
    put(close);
  }

  std::vector<Piece> work_;
};

}  // namespace

bool is_closed(const Construct& construct) {
  return !construct.parse || construct.token || construct.opens == "(" || construct.opens == "[" ||
         construct.opens == "{";
}

int least_level_of_operand(const Extension& infix, const Node& operand) {
  const auto [level, grouping] = infix.construct->fixity;
  const Grouping side = &operand == infix.parts[0].node ? Grouping::Left : Grouping::Right;
  const bool chains = grouping == side && operand.is<Extension>() &&
                      operand.cast<Extension>().construct == infix.construct;
  return chains ? level : level + 1;
}

std::string print_type(const Node& type, bool as_atom) {
  return InlinePrinter().run(type, as_atom ? Room::Atom : Room::Anything);
}

std::string print_value(const Node& value) { return InlinePrinter().run(value, Room::Anything); }

bool is_negative(const Node& node) {
  return node.is<Integer>() && node.cast<Integer>().value < 0 && !node.cast<Integer>().is_word;
}

std::string print_name(const Variable& variable) {
  return variable.qualifier ? variable.qualifier.str() + "." + variable.name.str()
                            : variable.name.str();
}

}  // namespace lmf::nri
