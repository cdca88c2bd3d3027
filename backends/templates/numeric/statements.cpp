#include "numeric/statements.hpp"

#include <algorithm>

#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/snippet.hpp"
#include "text/arithmetic.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

namespace {

Node in_heap(const char* member) { return field(cpp::name(heap_parameter.name), member); }
Node word_at(const Node& place, std::int64_t offset = 0) {
  return index(in_heap("at"), offset == 0 ? place : binary(place, "+", word_literal(offset)));
}

bool has_fields(const Constructor* constructor) { return !constructor->fields.empty(); }

/// Whether the constructor's first word says which it is.
bool is_tagged(const Constructor& constructor) {
  return std::ranges::count_if(constructor.family->constructors, has_fields) > 1;
}

Node is_made_by(const Constructor& constructor, const Node& subject) {
  if (constructor.shape() == Shape::Boolean) {
    if (constructor.tag != 0) return subject;
    return subject.text() == "==" ? binary(subject.parts()[0], "!=", subject.parts()[1])
                                  : cpp::unary("!", subject);
  }
  if (!has_fields(&constructor))
    return binary(subject, "==", word_literal(-1 - std::int64_t{constructor.tag}));
  Node is_in_heap = binary(subject, ">=", word_literal(0));
  if (!is_tagged(constructor)) return is_in_heap;
  return binary(is_in_heap, "&&", binary(word_at(subject), "==", word_literal(constructor.tag)));
}

Node field_of(const Constructor& constructor, const Node& subject, std::size_t place) {
  return word_at(subject, static_cast<std::int64_t>(place) + (is_tagged(constructor) ? 1 : 0));
}

/// Whether `expr` can be written without a statement, and so within `?:`.
bool is_expression(Expr& expr) {
  const auto* match = expr.as<Case>();
  const bool needs_subject =
      match && !match->subject->is<Use>() &&
      (match->arms.empty() || match->arms[0].constructor->shape() != Shape::Boolean);
  bool is_plain = !expr.is<Let>() && !needs_subject;
  for_each_child(expr, [&](Expr* child) { is_plain = is_plain && is_expression(*child); });
  return is_plain;
}

/// Clang evaluates `++n` and `n /= 2` much faster than it does their long forms.
cpp::Item update(const Node& target, const Node& value) {
  const bool is_compound = value.kind() == Node::Kind::Binary && value.parts()[0] == target &&
                           is_among(" + - * / % ", value.text());
  if (!is_compound) return assign(target, value);
  const std::string& symbol = value.text();
  const bool is_step = is_among(" + - ", symbol) && value.parts()[1] == word_literal(1);
  return cpp::evaluate(is_step ? cpp::unary(symbol + symbol, target)
                               : binary(target, symbol + "=", value.parts()[1]));
}

Node give_up() { return cpp::call("give_up", {cpp::integer(0)}); }

}  // namespace

Node word_literal(std::int64_t value) {
  return value == INT64_MIN ? cpp::integer(value) : cpp::name(std::to_string(value) + "LL");
}

Statements::Statements(Program& program, Kernels& kernels, Expr& body)
    : context_(program.context), kernels_(kernels), body_(body), facts_(program.context, body) {}

cpp::Parameter Statements::declare(const Variable* variable) {
  const std::string name = names_.fresh(variable->name.text());
  nodes_[variable] = cpp::name(name);
  return {"[[maybe_unused]] word", name};
}

cpp::Parameters Statements::declare_cursor(const Variable* variable) {
  const std::string kind = "[[maybe_unused]] const word*";
  const std::string next = declare(variable).name;
  ends_[variable] = cpp::name(names_.fresh(variable->name.text(), "end"));
  return {{kind, next}, {kind, ends_[variable].text()}};
}

Node Statements::constant(std::string_view stem, const Node& value, Items& out) {
  if (value.is_name()) return value;
  out.push_back(variable("[[maybe_unused]] const word", names_.fresh(stem), value));
  return cpp::name(out.back().name);
}

void Statements::bind(const Variable* variable, const Node& value, Items& out) {
  nodes_[variable] =
      facts_.uses(variable) > 1 ? constant(variable->name.text(), value, out) : value;
}

Node Statements::takes(const Case& match, const Arm& arm, const Node& subject) const {
  const auto end = ends_.find(variable_of(*match.subject));
  if (end == ends_.end()) return is_made_by(*arm.constructor, subject);
  return binary(subject, has_fields(arm.constructor) ? "!=" : "==", end->second);
}

void Statements::enter(const Case& match, const Arm& arm, const Node& subject, Items* out) {
  const auto set = [&](const Variable* field, const Node& value) {
    out ? bind(field, value, *out) : void(nodes_[field] = value);
  };
  const Variable* list = variable_of(*match.subject);
  if (!ends_.contains(list)) {
    for (std::size_t i = 0; i < arm.fields.size(); ++i)
      set(arm.fields[i], field_of(*arm.constructor, subject, i));
  } else if (!arm.fields.empty()) {
    set(arm.fields[0], cpp::unary("*", subject));
    nodes_[arm.fields[1]] = binary(subject, "+", word_literal(1));
    const Node end = ends_[list];
    ends_[arm.fields[1]] = end;
  }
}

Nodes Statements::passed(Expr& argument, Items& out) {
  Nodes words{value(argument, out)};
  if (const auto end = ends_.find(variable_of(argument)); end != ends_.end())
    words.push_back(end->second);
  return words;
}

// --- Statements ---

void Statements::run(Expr& expr, const Finish& finish, Items& out) {
  context_.check_stack(expr.span);
  if (auto* let = expr.as<Let>()) {
    const Node bound = constant(let->variable->name.text(), value(*let->value, out), out);
    nodes_[let->variable] = bound;
    return run(*let->body, finish, out);
  }
  auto* match = expr.as<Case>();
  if (!match || arms_of(*match).empty()) return finish(expr, out);

  const Node subject = subject_of(*match, out);
  Items* rest = &out;
  for (const Arm& arm : match->arms) {
    Items* inside = rest;
    if (match->otherwise || &arm != &match->arms.back()) {
      rest->push_back(if_else(takes(*match, arm, subject), {}));
      inside = &*rest->back().body;
      rest = &rest->back().otherwise;
    }
    enter(*match, arm, subject, inside);
    run(*arm.body, finish, *inside);
  }
  if (match->otherwise) run(*match->otherwise, finish, *rest);
}

Items Statements::assigning(const Node& target) {
  Items out;
  const Node result = value(body_, out);
  out.push_back(update(target, result));
  return out;
}

Apply* Statements::as_own_call(Expr& expr) const {
  return self_ && expr.is<Apply>() && variable_of(*expr.cast<Apply>().function) == self_
             ? &expr.cast<Apply>()
             : nullptr;
}

Apply* Statements::own_call_in_cell(Expr& expr) const {
  const auto* cell = expr.as<Construct>();
  return cell && !cell->fields.empty() ? as_own_call(*cell->fields.back()) : nullptr;
}

bool Statements::loops(Expr& expr, bool through_cell) const {
  return std::ranges::any_of(leaves_of(&expr), [&](Expr* leaf) {
    return through_cell ? own_call_in_cell(*leaf) != nullptr : as_own_call(*leaf) != nullptr;
  });
}

Items Statements::returning(const Variable* self, std::span<Variable*> parameters) {
  self_ = self;
  parameters_ = parameters;
  grows_list_ = loops(body_, true);
  const Finish finish = [&](Expr& leaf, Items& out) { finish_turn(leaf, out); };
  const auto goes_on = [&](Expr* block) { return loops(*block, true) || loops(*block, false); };
  Items out;
  if (grows_list_) {
    // `hole` is the word that the rest of the list is to be written in.
    out = {variable("const word", "root", cpp::call(in_heap("make"), {word_literal(0)})),
           variable("word", "hole", cpp::name("root"))};
  }
  if (!goes_on(&body_)) {
    // One expression costs less to evaluate than the same as statements.
    is_expression(body_) ? finish(body_, out) : run(body_, finish, out);
    return out;
  }

  Items turn;
  auto* test = body_.as<Case>();
  const bool has_condition =
      test && test->arms.size() == 2 &&
      (test->arms[0].constructor->shape() == Shape::Boolean ? is_expression(*test->subject)
                                                            : test->subject->is<Use>()) &&
      !test->otherwise && goes_on(test->arms[0].body) != goes_on(test->arms[1].body);
  if (!has_condition) {
    run(body_, finish, turn);
    out.push_back(while_loop({}, std::move(turn)));
    return out;
  }
  const Arm& onward = test->arms[goes_on(test->arms[0].body) ? 0 : 1];
  const Arm& last = test->arms[&onward == test->arms.data() ? 1 : 0];
  const Node subject = value(*test->subject, out);
  enter(*test, onward, subject, &turn);
  run(*onward.body, finish, turn);
  out.push_back(while_loop(takes(*test, onward, subject), std::move(turn)));
  enter(*test, last, subject, &out);
  run(*last.body, finish, out);
  return out;
}

void Statements::finish_turn(Expr& leaf, Items& out) {
  if (Apply* call = as_own_call(leaf)) return next_turn(*call, out);
  const Node hole = cpp::name("hole");
  if (Apply* call = own_call_in_cell(leaf)) {
    const Node cell = construct(leaf.cast<Construct>(), out, true);
    out.push_back(assign(word_at(hole), cell));
    out.push_back(assign(hole, binary(in_heap("top"), "-", word_literal(1))));
    return next_turn(*call, out);
  }
  const Node result = value(leaf, out);
  if (grows_list_) out.push_back(assign(word_at(hole), result));
  out.push_back(return_value(grows_list_ ? word_at(cpp::name("root")) : result));
}

/// Gives all the parameters their new values, each of which may need the old ones.
void Statements::next_turn(Apply& call, Items& out) {
  std::vector<std::pair<Node, Node>> changes;
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    const Nodes next = passed(*call.arguments[i], out);
    if (next[0] != nodes_[parameters_[i]]) changes.emplace_back(nodes_[parameters_[i]], next[0]);
    if (next.size() > 1 && next[1] != ends_[parameters_[i]])
      changes.emplace_back(ends_[parameters_[i]], next[1]);
  }
  Items postponed;
  while (!changes.empty()) {
    auto change = std::ranges::find_if(changes, [&](const auto& one) {
      return std::ranges::none_of(changes, [&](const auto& other) {
        return &other != &one && other.second.mentions(one.first.text());
      });
    });
    if (change == changes.end()) {
      change = changes.begin();
      out.push_back(variable("const auto", names_.fresh("next"), change->second));
      postponed.push_back(assign(change->first, cpp::name(out.back().name)));
    } else {
      out.push_back(update(change->first, change->second));
    }
    changes.erase(change);
  }
  append(out, std::move(postponed));
}

// --- Expressions ---

Node Statements::value(Expr& expr, Items& out) {
  context_.check_stack(expr.span);
  switch (expr.kind) {
    case Kind::Integer: return word_literal(expr.cast<Integer>().value);
    case Kind::Use:
      return nodes_.contains(variable_of(expr)) ? nodes_[variable_of(expr)]
                                                : call(variable_of(expr), {}, out);
    case Kind::Apply:
      return call(variable_of(*expr.cast<Apply>().function), expr.cast<Apply>().arguments, out);
    case Kind::Delay: return value(*expr.cast<Delay>().body, out);
    case Kind::Force: return value(*expr.cast<Force>().delayed, out);
    case Kind::Primitive: return primitive(expr.cast<Primitive>(), out);
    case Kind::Construct: return construct(expr.cast<Construct>(), out);
    case Kind::Project:
      return word_at(value(*expr.cast<Project>().subject, out), expr.cast<Project>().index);
    case Kind::Foreign:
      return is_one_type(expr) ? word_literal(kernels_.number_of(*expr.cast<Foreign>().external))
                               : counting(expr.cast<Foreign>(), out);
    case Kind::Let: {
      const Let& let = expr.cast<Let>();
      const Node bound = constant(let.variable->name.text(), value(*let.value, out), out);
      nodes_[let.variable] = bound;
      return value(*let.body, out);
    }
    default: break;
  }
  auto& match = expr.cast<Case>();
  if (std::ranges::all_of(arms_of(match), [](Expr* arm) { return is_expression(*arm); }))
    return choice(match, out);
  Node result = cpp::name(names_.fresh("chosen"));
  out.push_back(variable("word", result.text(), word_literal(0)));
  run(
      match,
      [&](Expr& leaf, Items& inside) {
        const Node chosen = value(leaf, inside);
        inside.push_back(assign(result, chosen));
      },
      out);
  return result;
}

Node Statements::subject_of(Case& match, Items& out) {
  const Node subject = value(*match.subject, out);
  const bool is_read_once = !match.arms.empty() &&
                            match.arms[0].constructor->shape() == Shape::Boolean &&
                            arms_of(match).size() == 2;
  return is_read_once || match.subject->is<Use>() ? subject : constant("subject", subject, out);
}

Node Statements::choice(Case& match, Items& out) {
  const Node subject = subject_of(match, out);
  Node result = match.otherwise ? value(*match.otherwise, out) : Node();
  for (const Arm& arm : std::views::reverse(match.arms)) {
    enter(match, arm, subject, nullptr);
    const Node chosen = value(*arm.body, out);
    result = result ? conditional(takes(match, arm, subject), chosen, result) : chosen;
  }
  return result ? result : give_up();
}

Node Statements::primitive(Primitive& primitive, Items& out) {
  if (is_failure(primitive)) return give_up();
  std::vector<Operand> operands;
  // These ranges leave out the special cases of `formula_of`, which here just fail the attempt.
  for (Expr* operand : primitive.operands) operands.push_back({value(*operand, out), {1, 1}});
  const auto literal = [](const Node& node) -> std::optional<std::int64_t> {
    if (node == word_literal(INT64_MIN)) return INT64_MIN;
    return node.is_name() && node.text().ends_with("LL") ? std::optional(std::stoll(node.text()))
                                                         : std::nullopt;
  };
  // Compilers warn of a failure that they can see.
  const auto left = literal(operands.front().node);
  const auto right = literal(operands.back().node);
  if (right && info(primitive.operation).result == Sort::Int) {
    const auto folded = fold(primitive.operation, left.value_or(0), *right);
    if (left && folded) return word_literal(*folded);
    if (!folded && (left || right == 0)) return give_up();
  }
  // No operation on words may fail where the program would not, so these get true ranges.
  if (is_on_words(primitive.operation)) {
    operands.front().range = {};
    operands.back().range = right ? Range{*right, *right} : Range{};
  }
  return formula_of(primitive.operation, operands).node;
}

Node Statements::counting(Foreign& foreign, Items& out) {
  Nodes words;
  for (Expr* operand : foreign.arguments) words.push_back(value(*operand, out));
  const Intrinsic intrinsic = intrinsic_of(foreign);
  if (intrinsic != Intrinsic::Offset)
    return cpp::call(intrinsic == Intrinsic::Lesser ? "lesser" : "distance", words);
  if (words[1] == word_literal(-1)) return binary(words[0], "-", words[2]);
  return binary(words[0], "+",
                words[1] == word_literal(1) ? words[2] : binary(words[1], "*", words[2]));
}

Node Statements::construct(Construct& construct, Items& out, bool ends_in_hole) {
  const Constructor& constructor = *construct.constructor;
  if (constructor.shape() == Shape::Boolean) return cpp::boolean(constructor.tag != 0);
  if (construct.fields.empty()) return word_literal(-1 - std::int64_t{constructor.tag});
  Nodes words;
  if (is_tagged(constructor)) words.push_back(word_literal(constructor.tag));
  for (Expr* each : construct.fields)
    words.push_back(ends_in_hole && each == construct.fields.back() ? word_literal(0)
                                                                    : value(*each, out));
  constexpr std::size_t most_arguments = 3;
  return cpp::call(in_heap("make"),
                   words.size() > most_arguments ? Nodes{braces(cpp::name(""), words)} : words);
}

Node Statements::call(const Variable* function, std::span<Expr*> arguments, Items& out) {
  Nodes words;
  if (kernels_.functions[function].uses_heap) words.push_back(cpp::name(heap_parameter.name));
  for (Expr* argument : arguments) words = words + passed(*argument, out);
  return cpp::call(kernels_.name_of(function), words);
}

}  // namespace lmf::templates
