// Reads tokens back as a term.
#include <algorithm>
#include <ranges>
#include <stdexcept>

#include "lmf/syntax/entry.hpp"
#include "lmf/syntax/walk.hpp"
#include "spelled.hpp"
#include "tokens.hpp"

namespace lmf::cxx {
namespace {

using core::Type;
using namespace syntax;

class Reader {
 public:
  /// If `may_hide_values`, what is opaque may be a value of lmf's own, and not a C++ type.
  Reader(std::span<const Token> tokens, const core::Program& program, Program& tree,
         bool may_hide_values)
      : tokens_(tokens),
        program_(program),
        tree_(tree),
        arena_(tree.context.arena),
        may_hide_values_(may_hide_values) {}

  /// The instance of a data type whose field is being read, and what its own arguments refer to.
  struct Instance {
    const core::Family* family;
    const Type* type;
    const Instance* outer;
  };

  Node* read(const Type* type, const Instance* within) {
    tree_.context.check_stack({});
    while (type->kind == Type::Kind::Parameter) {
      const std::span<Symbol> names = within->family->parameters;
      type = within->type->parts[std::ranges::find(names, type->name) - names.begin()];
      within = within->outer;
    }
    std::vector<Node*> parts;
    switch (type->kind) {
      case Type::Kind::Int: return make<Integer>(number());
      case Type::Kind::Word: return name(std::to_string(static_cast<std::uint64_t>(number())));
      case Type::Kind::Bool: return make<Boolean>(number() != 0);
      case Type::Kind::String: return make<String>(arena_.copy_text(next()));
      case Type::Kind::Function: return name("<function>");
      case Type::Kind::Template: return name(quote(argument_of(next())));
      case Type::Kind::Tuple:
        for (const Type* each : type->parts) parts.push_back(read(each, within));
        return make<Tuple>(arena_.copy(parts));
      case Type::Kind::List:
        while (number() != 0) parts.push_back(read(type->parts[0], within));
        return make<List>(arena_.copy(parts));
      case Type::Kind::Record: {
        std::vector<Field> fields;
        for (const Type* each : labelled_parts(*type))
          fields.push_back({each->name, {}, read(each->parts[0], within)});
        return make<Record>(arena_.copy(fields));
      }
      case Type::Kind::Variant: {
        const Type* chosen = pick(labelled_parts(*type), number());
        return make<Variant>(chosen->name, read(chosen->parts[0], within));
      }
      case Type::Kind::Data: return read_data({family_of(*type, program_), type, within});
      default: return name(may_hide_values_ ? value_spelled(next()) : quote(next()));
    }
  }

 private:
  template <class T, class... Fields>
  Node* make(Fields... fields) {
    return tree_.make<T>({}, fields...);
  }

  Node* name(std::string_view text) { return make<Variable>(tree_.context.intern(text)); }

  static void expect(bool holds) {
    if (!holds)
      throw std::runtime_error("the C++ compiler gave a value that its type does not have");
  }

  template <class Choices>
  static Choices::value_type pick(const Choices& choices, std::int64_t place) {
    expect(place >= 0 && place < std::ssize(choices));
    return choices[place];
  }

  const Token& next() {
    expect(taken_ < tokens_.size());
    return tokens_[taken_++];
  }

  std::int64_t number() {
    const Token& bytes = next();
    expect(bytes.size() == sizeof(std::int64_t));
    return number_in(bytes);
  }

  /// A template is held as the argument of a type.
  static std::string_view argument_of(std::string_view type) {
    const std::size_t start = type.find('<') + 1;
    return type.substr(start, type.rfind('>') - start);
  }

  Node* read_data(const Instance& instance) {
    const std::int64_t tag = instance.family ? number() : left_out;
    if (tag == left_out) return name("...");
    const core::Constructor* made = pick(instance.family->constructors, tag);
    Node* value = make<Variable>(made->name);
    for (const core::Field& field : made->fields)
      value = make<Apply>(value, read(field.type, &instance));
    return value;
  }

  std::span<const Token> tokens_;
  std::size_t taken_ = 0;
  const core::Program& program_;
  Program& tree_;
  Arena& arena_;
  bool may_hide_values_;
};

/// Whether a value to show has a type with a type system's own construct, such as a union. Core has
/// only an opaque type for that.
bool shows_construct(Program& tree) {
  bool found = false;
  const auto search = [&](Node* type) {
    if (type)
      walk(tree.context, *type, [&](const Node& part) { found = found || part.is<Extension>(); });
  };
  if (const Definition* entry = default_entry(tree)) search(entry->type);
  for (Node* each : tree.declarations) {
    if (each->is<Command>()) search(each->cast<Command>().type);
  }
  return found;
}

}  // namespace

std::int64_t number_in(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (const char byte : std::views::reverse(bytes))
    bits = bits << 8 | static_cast<unsigned char>(byte);
  return static_cast<std::int64_t>(bits);
}

Node* read_tokens(std::span<const Token> tokens, const Type* type, const core::Program& program,
                  Program& tree) {
  return Reader(tokens, program, tree, shows_construct(tree)).read(type, nullptr);
}

}  // namespace lmf::cxx
