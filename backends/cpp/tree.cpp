#include "lmf/cpp/tree.hpp"

#include <algorithm>
#include <limits>

namespace lmf::cpp {

using Kind = Node::Kind;

Node::Node(Kind kind, std::string text, Nodes parts, Facts facts) {
  Data data{kind, std::move(text), std::move(parts), facts};
  data.instantiates = kind == Kind::Type || kind == Kind::Alias || kind == Kind::Verbatim ||
                      (kind == Kind::Value && !data.parts[0].is_name());
  for (const Node& part : data.parts) {
    if (!part) continue;
    data.facts.dependent |= part.facts().dependent;
    data.facts.local |= part.facts().local;
    data.facts.unexpanded |=
        part.facts().unexpanded && kind != Kind::Expansion && kind != Kind::Total;
    data.size += part.size();
    data.nesting = std::max(data.nesting, part.nesting() + 1);
    data.instantiates |= part.instantiates();
  }
  data_ = std::make_shared<const Data>(std::move(data));
}

bool Node::operator==(const Node& other) const {
  return data_ == other.data_ || (data_ && other.data_ && kind() == other.kind() &&
                                  text() == other.text() && parts() == other.parts());
}

bool Node::mentions(std::string_view name) const {
  if (!data_) return false;
  if (is_name()) return text() == name;
  return std::ranges::any_of(parts(), [&](const Node& part) { return part.mentions(name); });
}

Nodes operator+(Nodes first, const Nodes& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Parameters operator+(Parameters first, const Parameters& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Node name(std::string text) { return {Kind::Name, std::move(text), {}}; }
Node local(std::string text, bool dependent) {
  return {Kind::Name, std::move(text), {}, {.dependent = dependent, .local = true}};
}
Node pack(std::string text) { return {Kind::Name, std::move(text), {}, {true, true, true}}; }
Node integer(std::int64_t value) {
  // C++ has no literal for the least.
  return name(value == std::numeric_limits<std::int64_t>::min() ? "least" : std::to_string(value));
}
Node boolean(bool value) { return name(value ? "true" : "false"); }

Node instance(Node head, const Nodes& arguments) {
  return {Kind::Instance, "", Nodes{std::move(head)} + arguments};
}
Node instance(std::string head, const Nodes& arguments) {
  return instance(name(std::move(head)), arguments);
}
Node call(Node head, const Nodes& arguments) {
  return {Kind::Call, "", Nodes{std::move(head)} + arguments};
}
Node call(std::string head, const Nodes& arguments) {
  return call(name(std::move(head)), arguments);
}
Node braces(Node head, const Nodes& elements) {
  return {Kind::Braces, "", Nodes{std::move(head)} + elements};
}
Node index(Node array, Node place) {
  return {Kind::Index, "", {std::move(array), std::move(place)}};
}
Node field(Node object, std::string member) {
  return {Kind::Field, std::move(member), {std::move(object)}};
}

Node value_in(Node scope, std::string member) {
  return {Kind::Value, std::move(member), {std::move(scope)}};
}
Node type_in(Node scope, std::string member) {
  return {Kind::Type, std::move(member), {std::move(scope)}};
}
Node template_in(Node scope, std::string member) {
  return {Kind::Template, std::move(member), {std::move(scope)}};
}
Node alias_in(Node scope, std::string member, const Nodes& arguments) {
  return {Kind::Alias, std::move(member), Nodes{std::move(scope)} + arguments};
}

Node unary(std::string symbol, Node operand) {
  return {Kind::Unary, std::move(symbol), {std::move(operand)}};
}
Node binary(Node left, std::string symbol, Node right) {
  return {Kind::Binary, std::move(symbol), {std::move(left), std::move(right)}};
}
Node conditional(Node condition, Node yes, Node no) {
  return {Kind::Conditional, "", {std::move(condition), std::move(yes), std::move(no)}};
}
Node expansion(Node pattern) { return {Kind::Expansion, "", {std::move(pattern)}}; }
Node total(Node start, Node pattern) {
  return {Kind::Total, "", {std::move(pattern), std::move(start)}};
}
Node count_of(const Node& pack) { return call("sizeof...", {local(pack.text())}); }
Node verbatim(std::string code, Nodes arguments) {
  return {Kind::Verbatim, std::move(code), std::move(arguments)};
}

Item&& Item::for_any(Parameters of_template) && {
  parameters = std::move(of_template);
  return std::move(*this);
}

Item&& Item::matching(Nodes arguments) && {
  pattern = std::move(arguments);
  return std::move(*this);
}

void append(Items& items, Items more) {
  items.insert(items.end(), std::make_move_iterator(more.begin()),
               std::make_move_iterator(more.end()));
}

Item gap() { return {Item::Kind::Gap}; }
Item comment(std::string text) { return {Item::Kind::Comment, std::move(text)}; }
Item directive(std::string text) { return {Item::Kind::Directive, std::move(text)}; }
Item text(std::string declarations) { return {Item::Kind::Text, std::move(declarations)}; }
Item in_namespace(std::string name, Items body) {
  return {Item::Kind::Namespace, std::move(name), {}, std::move(body)};
}
Item using_name(Node qualified) { return {Item::Kind::Using, "", std::move(qualified)}; }
Item using_namespace(std::string text) {
  return {Item::Kind::UsingNamespace, "", name(std::move(text))};
}
Item declare_class(std::string name) { return {Item::Kind::Class, std::move(name)}; }
Item define_class(std::string name, Items members, Node base) {
  return {Item::Kind::Class, std::move(name), std::move(base), std::move(members)};
}
Item alias(std::string name, Node type) {
  return {Item::Kind::Alias, std::move(name), std::move(type)};
}
Item variable(std::string specifiers, std::string name, Node initial) {
  return {Item::Kind::Variable, std::move(name), std::move(initial), {}, {}, std::move(specifiers)};
}
Item function(std::string specifiers, std::string name, Parameters parameters,
              std::optional<Items> body) {
  return {.kind = Item::Kind::Function,
          .name = std::move(name),
          .body = std::move(body),
          .specifiers = std::move(specifiers),
          .function_parameters = std::move(parameters)};
}
Item assertion(Node condition, std::string message) {
  return {Item::Kind::Assertion, std::move(message), std::move(condition)};
}
Item evaluate(Node expression) { return {Item::Kind::Evaluate, "", std::move(expression)}; }
Item assign(Node target, Node value) {
  return evaluate(binary(std::move(target), "=", std::move(value)));
}
Item return_value(Node value) { return {Item::Kind::Return, "", std::move(value)}; }
Item if_else(Node condition, Items yes, Items no) {
  return {Item::Kind::If, "", std::move(condition), std::move(yes), std::move(no)};
}
Item while_loop(Node condition, Items body) {
  return {Item::Kind::While, "", std::move(condition), std::move(body)};
}

}  // namespace lmf::cpp
