#include "listing.hpp"

#include <algorithm>

#include "lmf/dialect.hpp"
#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/walk.hpp"

namespace lmf::tools {
namespace {

using namespace syntax;

std::string name_of(const Binder* binder) { return binder ? " " + binder->name.str() : ""; }

std::string labels_of(std::span<Field> fields) {
  std::string text;
  for (const Field& field : fields) text += " " + field.label.str();
  return text;
}

std::string describe(const Sources& sources, const Node& node) {
  const auto as_written = [&] { return " " + std::string(sources.text_of(node.span)); };
  switch (node.kind) {
    case Kind::Hole: return "Hole";
    case Kind::Variable: return "Variable " + node.cast<Variable>().name.str();
    case Kind::Bind: return "Bind" + name_of(node.cast<Bind>().binder);
    case Kind::Builtin: return "Builtin" + as_written();
    case Kind::Integer: return "Integer " + std::to_string(node.cast<Integer>().value);
    case Kind::Boolean: return node.cast<Boolean>().value ? "Boolean true" : "Boolean false";
    case Kind::String: return "String" + as_written();
    case Kind::Lambda: return "Lambda" + name_of(node.cast<Lambda>().parameter.binder);
    case Kind::Apply: return "Apply";
    case Kind::If: return "If";
    case Kind::Case: return "Case";
    case Kind::Tuple: return "Tuple";
    case Kind::List: return "List";
    case Kind::Record: return "Record" + labels_of(node.cast<Record>().fields);
    case Kind::Variant: return "Variant " + node.cast<Variant>().label.str();
    case Kind::Annotated: return "Annotated";
    case Kind::FunctionType:
      return "FunctionType" + name_of(node.cast<FunctionType>().parameter.binder);
    case Kind::RecordType: return "RecordType" + labels_of(node.cast<RecordType>().fields);
    case Kind::VariantType: return "VariantType" + labels_of(node.cast<VariantType>().fields);
    case Kind::Project: {
      const auto& project = node.cast<Project>();
      return "Project " + (project.label ? project.label.str() : std::to_string(project.index));
    }
    case Kind::Let: {
      std::string text = "Let";
      for (const Group* group : node.cast<Let>().groups) {
        for (const Definition* definition : group->definitions) text += name_of(definition->binder);
      }
      return text;
    }
    case Kind::Extension: return "Extension " + node.cast<Extension>().construct->name;
    case Kind::Parenthesized: return "Parenthesized";
    case Kind::PatternLambda: return "PatternLambda";
    case Kind::Clause: return "Clause " + node.cast<Clause>().name.str();
    case Kind::Signature: return "Signature " + node.cast<Signature>().name.str();
    case Kind::PatternBinding: return "PatternBinding";
    case Kind::Block: return node.cast<Block>().is_where ? "Block where" : "Block let";
    default: return "Other" + as_written();
  }
}

void list_nodes(Context& context, Node& node, std::size_t depth, std::string& text) {
  // Past this, a long chain of operators would take quadratic space.
  constexpr std::size_t deepest_indented = 40;
  context.check_stack(node.span);
  text.append(2 * std::min(depth, deepest_indented), ' ')
      .append(describe(context.sources, node))
      .append("\n");
  for_each_child(node, [&](Node* child) { list_nodes(context, *child, depth + 1, text); });
}

}  // namespace

std::string list_nodes(Context& context, Node& node) {
  std::string text;
  list_nodes(context, node, 0, text);
  return text;
}

std::string list_types(const Program& tree, std::uint32_t from) {
  std::vector<const Definition*> definitions;
  for (const Node* declaration : tree.declarations) {
    const auto* group = declaration->as<Group>();
    if (!group) continue;
    for (const Definition* definition : group->definitions) {
      if (!definition->binder->module && definition->type && definition->binder->span.begin >= from)
        definitions.push_back(definition);
    }
  }
  std::ranges::sort(definitions, {}, [](const Definition* each) {
    return std::pair(each->binder->span.begin, each->binder->id);
  });
  std::string text;
  for (const Definition* definition : definitions) {
    text.append(definition->binder->name.text()).append(" : ");
    text.append(tree.dialect->print_type(*definition->type)).append("\n");
  }
  return text;
}

}  // namespace lmf::tools
