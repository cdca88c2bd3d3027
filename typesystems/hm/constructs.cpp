#include "lmf/hm/constructs.hpp"

#include <algorithm>

#include "lmf/parse/reader.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::hm {

using namespace syntax;
using parse::Reader;
using parse::Token;

namespace {

// Classes and instances.

/// Whether the word at the cursor opens a head, and not the definition of a function of that name.
bool opens_head(const Reader& reader) {
  const Token& second = reader.peek(1);
  if (!second.is_upper_name() && !second.is("(") && !reader.peek(2).is(".")) return false;
  int depth = 0;
  for (std::size_t ahead = 1;; ++ahead) {
    const Token& token = reader.peek(ahead);
    if (depth == 0 && (token.is("=") || token.is("if"))) return false;
    const bool is_below = token.starts_line && token.column <= reader.peek().column;
    if (token.is("where") || token.is(";") || is_below) return true;
    if (token.is("{")) ++depth;
    if (token.is("}")) --depth;
  }
}

void parse_body(Reader& reader, std::vector<Part>& parts) {
  if (!reader.accept("where")) return;
  for (Node* item : reader.items()) {
    if (item->is<PatternBinding>())
      reader.fail(item->span, "a method is defined by its name, and not by a pattern");
    parts.push_back({Sort::Declaration, item});
  }
}

/// The `Sized a` of `Eq a => Sized a`.
Node& subject_of(Node& head) { return *Qualified(head).body; }

void parse_class(Reader& reader, std::vector<Part>& parts) {
  Node* head = reader.type();
  const auto* subject = subject_of(*head).as<Apply>();
  const auto is_name = [](const Node* node, bool is_capital) {
    const auto* name = node->as<Variable>();
    return name && !name->qualifier && (name->name.text()[0] <= 'Z') == is_capital;
  };
  if (!subject || !is_name(subject->function, true) || !is_name(subject->argument, false)) {
    reader.fail(subject_of(*head).span, "a class has a name and one type variable",
                "write `class Sized a where`");
  }
  parts.push_back({Sort::Type, head, role::head});
  parse_body(reader, parts);
}

void parse_instance(Reader& reader, std::vector<Part>& parts) {
  parts.push_back({Sort::Type, reader.type(), role::head, true});
  parse_body(reader, parts);
}

std::vector<Piece> print_declaration(const Extension& node) {
  std::vector<Piece> pieces{node.construct->opens + " ", part_of(node, role::head)};
  std::size_t methods = 0;
  bool is_first = true;
  for (const Part& part : node.parts) {
    if (part.role == role::head || part.role == role::parameter) continue;
    pieces.insert(pieces.end(), {std::exchange(is_first, false) ? " where" : ";", " "});
    if (part.role == role::method) pieces.emplace_back(node.values[methods++]->name.str() + " : ");
    pieces.emplace_back(part.node);
  }
  return pieces;
}

void add_definitions(Program& tree, const std::vector<Node*>& items, std::vector<Part>& parts) {
  if (items.empty()) return;
  const Span span = items.front()->span.to(items.back()->span);
  Node* group = tree.make<Group>(span, tree.context.arena.copy(definitions_of(tree, items)));
  parts.push_back({Sort::Declaration, group, role::definitions});
}

Node* expand_class(Program& tree, Extension& node) {
  const auto& subject = subject_of(*node.parts[0].node).cast<Apply>();
  const auto declare = [&](Symbol name, Span span) {
    Binder* binder = tree.bind(name, span);
    binder->declaration = &node;
    return binder;
  };
  const auto& parameter = subject.argument->cast<Variable>();
  Node* bound = tree.make<Bind>(parameter.span, tree.bind(parameter.name, parameter.span));
  std::vector<Part> parts{{Sort::Type, bound, role::parameter}, node.parts[0]};
  std::vector<Binder*> methods;
  std::vector<Node*> defaults;
  for (const Part& item : node.parts.subspan(1)) {
    if (auto* signature = item.node->as<Signature>()) {
      signature->binder = methods.emplace_back(declare(signature->name, signature->name_span));
      parts.push_back({Sort::Type, signature->type, role::method, true});
    } else {
      defaults.push_back(item.node);
    }
  }
  add_definitions(tree, defaults, parts);
  Arena& arena = tree.context.arena;
  node.types =
      arena.copy({declare(subject.function->cast<Variable>().name, subject.function->span)});
  node.values = arena.copy(methods);
  node.parts = arena.copy(parts);
  return &node;
}

Node* expand_instance(Program& tree, Extension& node) {
  std::vector<Part> parts{node.parts[0]};
  std::vector<Node*> items;
  for (const Part& item : node.parts.subspan(1)) {
    if (item.node->is<Signature>()) {
      tree.context.diagnostics.error(item.node->span, "an instance has no signatures")
          .hint("leave it out: a method has the type that its class gives it");
    } else {
      items.push_back(item.node);
    }
  }
  add_definitions(tree, items, parts);
  node.parts = tree.context.arena.copy(parts);
  return &node;
}

// Record updates.

void parse_update(Reader& reader, std::vector<Part>& parts) {
  std::vector<Field> fields;
  do {
    const Span span = reader.peek().span;
    const Symbol label = reader.name("a label");
    reader.expect("=");
    fields.push_back({label, span, reader.expression()});
  } while (reader.accept(","));
  parts.push_back(
      {Sort::Term, reader.make<Record>(reader.span_from(fields[0].span), reader.keep(fields))});
  reader.expect("}");
}

std::vector<Piece> print_update(const Extension& node) {
  std::vector<Piece> pieces{"{", node.parts[0].node, " with"};
  if (const auto* record = node.parts[1].node->as<Record>()) {
    for (const Field& field : record->fields) {
      if (&field != record->fields.data()) pieces.emplace_back(",");
      pieces.insert(pieces.end(), {" " + field.label.str() + " = ", field.value});
    }
  }
  pieces.emplace_back("}");
  return pieces;
}

}  // namespace

void add_constructs(Registry& registry) {
  registry.constructs.add({.name = construct::classes,
                           .sort = Sort::Declaration,
                           .opens = "class",
                           .applies = opens_head,
                           .parse = parse_class,
                           .print = print_declaration,
                           .expand = expand_class,
                           .types_take_arguments = true,
                           .is_optional = true});
  registry.constructs.add({.name = construct::instances,
                           .sort = Sort::Declaration,
                           .opens = "instance",
                           .applies = opens_head,
                           .parse = parse_instance,
                           .print = print_declaration,
                           .expand = expand_instance,
                           .is_optional = true});
  registry.constructs.add({
      .name = construct::deriving,
      .sort = Sort::Declaration,
      .opens = "data",
      .follows = "deriving",
      .applies =
          [](const Reader& reader) {
            return reader.peek(1).is_upper_name() || reader.peek(1).is("(");
          },
      .parse = [](Reader& reader,
                  std::vector<Part>& parts) { parts.push_back({Sort::Type, reader.type_atom()}); },
      .print =
          [](const Extension& node) {
            return std::vector<Piece>{"deriving ", {node.parts[0].node, true}};
          },
      .is_optional = true,
  });
  registry.constructs.add({
      .name = construct::constraints,
      .sort = Sort::Type,
      .follows = "=>",
      .fixity = {0, Grouping::Right},
      // A program may have an operator of this spelling, as in `p : Bool => q`.
      .applies =
          [](const Reader& reader) {
            return reader.previous().is_lower_name() || reader.previous().is(")") ||
                   reader.previous().is("]");
          },
      .is_optional = true,
  });
  registry.constructs.add({.name = construct::built_in_classes,
                           .sort = Sort::Declaration,
                           .predefined_values = {"show"},
                           .predefined_types = {"Eq", "Ord", "Show"},
                           .types_take_arguments = true});
  registry.constructs.add({.name = construct::updates,
                           .opens = "{",
                           .follows = "with",
                           .parse = parse_update,
                           .print = print_update});
}

Extension* use_of(const Node* node, std::string_view name) {
  const auto* extension = node ? node->as<Extension>() : nullptr;
  // The tree's constness is shallow.
  return extension && extension->construct->name == name ? const_cast<Extension*>(extension)
                                                         : nullptr;
}

Node* part_of(const Extension& node, std::string_view role) {
  const auto found = std::ranges::find(node.parts, role, &Part::role);
  return found == node.parts.end() ? nullptr : found->node;
}

std::vector<Node*> elements_of(Node& node) {
  const auto* tuple = node.as<Tuple>();
  return tuple ? std::vector(tuple->elements.begin(), tuple->elements.end()) : std::vector{&node};
}

Qualified::Qualified(Node& type) : body(&type) {
  while (true) {
    const auto* function = body->as<FunctionType>();
    if (function && function->parameter.passing == Passing::Type) {
      variables.push_back(function->parameter.binder);
      body = function->result;
    } else if (const Extension* qualified = use_of(body, construct::constraints)) {
      for (Node* each : elements_of(*qualified->parts[0].node)) constraints.push_back(each);
      body = qualified->parts[1].node;
    } else {
      return;
    }
  }
}

}  // namespace lmf::hm
