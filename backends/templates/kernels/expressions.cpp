// The expressions of a kernel. A delay is evaluated where it is made; if that fails or does not
// end, so does the attempt, and nothing is lost but time.
#include <absl/strings/escaping.h>

#include <algorithm>
#include <ranges>

#include "kernels/statements.hpp"
#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"
#include "text/arithmetic.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Items;
using cpp::Node;
using cpp::Nodes;

static Node string_literal(std::string_view bytes) {
  std::string text = absl::CEscape({bytes.data(), bytes.size()});
  // Two question marks may start a trigraph.
  for (std::size_t at = 0; (at = text.find('?', at)) != std::string::npos; at += 2)
    text.insert(at, "\\");
  return cpp::name('"' + text + '"');
}

bool Statements::is_expression(Expr& expr) {
  if (is_failure(expr) || expr.is<String>()) return true;
  const auto* match = expr.as<Case>();
  const bool needs_subject =
      match && !match->subject->is<Use>() &&
      (match->arms.empty() || match->arms[0].constructor->shape() != Shape::Boolean);
  if (expr.is<Let>() || needs_subject) return false;
  const auto* call = expr.as<Apply>();
  const Variable* named = variable_of(call ? *call->function : expr);
  const Expr* known = named ? memory_.kernels.value_of(named) : nullptr;
  const bool makes_closure =
      known && known->is<Lambda>() &&
      (call ? call->arguments.size() : 0) < known->cast<Lambda>().parameters.size();
  bool is_plain = !makes_closure && !memory_.makes_row(expr);
  int allocating = 0;
  for_each_child(expr, [&](Expr* child) {
    if (call && known && child == call->function) return;
    is_plain = is_plain && is_expression(*child);
    if (is_plain && !match && memory_.allocates(*child)) ++allocating;
  });
  return is_plain && allocating <= 1 &&
         (!call || (known && known->is<Lambda>() &&
                    call->arguments.size() == known->cast<Lambda>().parameters.size()));
}

Nodes Statements::values(std::span<Expr* const> operands, Items& out, bool for_row) {
  std::vector<bool> allocates;
  for (Expr* operand : operands) allocates.push_back(memory_.allocates(*operand));
  auto later = std::ranges::count(allocates, true);
  Nodes all;
  for (Expr* operand : operands) {
    Node node = value(*operand, out);
    if (allocates[all.size()] && (--later > 0 || (for_row && node != Storage::newest_row())))
      node = constant("t", node, out);
    all.push_back(node);
  }
  return all;
}

Node Statements::value(Expr& expr, Items& out) {
  memory_.kernels.program.context.check_stack(expr.span);
  switch (expr.kind) {
    case Kind::Integer: return word_literal(expr.cast<Integer>().value);
    case Kind::String: {
      const std::string_view bytes = expr.cast<String>().value;
      return cpp::call(memory_.text(), {string_literal(bytes), word_literal(std::ssize(bytes))});
    }
    case Kind::Use:
      return nodes_.contains(variable_of(expr)) ? nodes_[variable_of(expr)] : call(expr, {}, out);
    case Kind::Apply: return call(*expr.cast<Apply>().function, expr.cast<Apply>().arguments, out);
    case Kind::Delay: return value(*expr.cast<Delay>().body, out);
    case Kind::Force: return value(*expr.cast<Force>().delayed, out);
    case Kind::Primitive: return primitive(expr.cast<Primitive>(), out);
    case Kind::Foreign: return foreign(expr.cast<Foreign>(), out);
    case Kind::Construct: {
      const auto& made = expr.cast<Construct>();
      return storage_.construct(*made.constructor, values(made.fields, out, true), out);
    }
    case Kind::Project: {
      const auto& project = expr.cast<Project>();
      return storage_.cell(project.label ? storage_.column_of(project.label) : project.index,
                           value(*project.subject, out));
    }
    case Kind::Let: {
      const Let& let = expr.cast<Let>();
      const Node bound = constant(let.variable->name.text(), value(*let.value, out), out);
      nodes_[let.variable] = bound;
      return value(*let.body, out);
    }
    case Kind::Case: break;
    default: return give_up();
  }

  auto& match = expr.cast<Case>();
  const std::vector<Expr*> arms = arms_of(match);
  if (arms.size() == 1 && !match.otherwise && !is_expression(match)) {
    bind_fields(match.arms[0], subject_of(match, out), &out);
    return value(*arms[0], out);
  }
  if (std::ranges::all_of(arms, [&](Expr* arm) { return is_expression(*arm); }))
    return choice(match, out);
  Node result = cpp::name(names_.fresh("chosen"));
  out.push_back(variable("word", result.text(), word_literal(0)));
  run(
      match,
      [&](Expr& leaf, Items& inside) {
        const Node chosen = value(leaf, inside);
        if (chosen != word_literal(0)) inside.push_back(assign(result, chosen));
      },
      out);
  return result;
}

Node Statements::subject_of(Case& match, Items& out) {
  const Node subject = value(*match.subject, out);
  const bool is_read_once = !match.arms.empty() &&
                            match.arms[0].constructor->shape() == Shape::Boolean &&
                            arms_of(match).size() == 2;
  return is_read_once || (match.subject->is<Use>() && !memory_.allocates(*match.subject) &&
                          subject.size() <= 3)
             ? subject
             : constant("subject", subject, out);
}

Node Statements::choice(Case& match, Items& out) {
  // Within `?:` there is no place for a statement.
  const Node subject = is_expression(match) ? value(*match.subject, out) : subject_of(match, out);
  Node result = match.otherwise ? value(*match.otherwise, out) : Node();
  for (const Arm& arm : std::views::reverse(match.arms)) {
    bind_fields(arm, subject, nullptr);
    const Node chosen = value(*arm.body, out);
    result = result ? conditional(Storage::is_made_by(*arm.constructor, subject), chosen, result)
                    : chosen;
  }
  return result ? result : give_up();
}

Node Statements::primitive(Primitive& primitive, Items& out) {
  if (is_failure(primitive)) return give_up();
  if (is_comparison_of_types(primitive)) return compare(primitive, primitive.operands, out);
  if (primitive.operation == Operation::Overwrite) return overwrite(primitive, out);
  std::vector<Operand> operands;
  // These ranges leave out the special cases of `formula_of`, which here just fail the attempt.
  for (const Node& node : values(primitive.operands, out)) operands.push_back({node, {1, 1}});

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
  // With a sign or without, these give the same bits, and each cast would cost a step.
  for (const auto& [operation, symbol] :
       {std::pair{Operation::BitAnd, "&"}, {Operation::BitOr, "|"}, {Operation::BitXor, "^"}}) {
    if (primitive.operation == operation) return binary(operands[0].node, symbol, operands[1].node);
  }
  // No operation on words may fail where the program would not, so these get true ranges.
  if (is_on_words(primitive.operation)) {
    operands.front().range = {};
    operands.back().range = right ? Range{*right, *right} : Range{};
  }
  return formula_of(primitive.operation, operands).node;
}

Node Statements::compare(Expr& comparison, std::span<Expr*> operands, Items& out) {
  const Nodes both = values(operands, out);
  if (memory_.kernels.compares_text.contains(&comparison)) return cpp::call(memory_.same(), both);
  return binary(storage_.identity(both[0]), "==", storage_.identity(both[1]));
}

Node Statements::overwrite(Primitive& primitive, Items& out) {
  const Node old = constant("record", value(*primitive.operands[0], out), out);
  const auto& changes = primitive.operands[1]->cast<Construct>();
  Storage::Cells cells = storage_.cells_of(*changes.constructor, values(changes.fields, out, true));
  for (std::size_t column = 0; column < storage_.record_width(); ++column) {
    if (std::ranges::count(cells, column, &Storage::Cells::value_type::first) == 0)
      cells.emplace_back(column, storage_.cell(column, old));
  }
  return storage_.make_row(std::move(cells), out);
}

Node Statements::foreign(Foreign& use, Items& out) {
  Kernels& kernels = memory_.kernels;
  const Intrinsic intrinsic = intrinsic_of(use);
  if (is_comparison_of_types(use)) return compare(use, use.arguments, out);
  if (only_reads(intrinsic) || intrinsic == Intrinsic::Spell) return value(*use.arguments[0], out);
  if (viewed_by(use) || kernels.is_question(use)) {
    const std::uint32_t question =
        viewed_by(use) ? kernels.views[use.external] : kernels.number_of(*use.external);
    return storage_.cell(storage_.column_of_answer(question), value(*use.arguments[0], out));
  }

  Storage::Cells cells{{Storage::form_column, word_literal(storage_.form_of(&use))}};
  for (const Node& operand : values(use.arguments, out, true))
    cells.emplace_back(cells.size(), operand);
  Node row = storage_.make_row(std::move(cells), out);
  if (memory_.compares_types && is_one_type(use)) {
    const Node type = memory_.unit.externs.use(*use.external, {});
    out.push_back(
        assign(storage_.identity(row), cpp::unary("&", cpp::instance("identity", {type}))));
  }
  return row;
}

Node Statements::call(Expr& function, std::span<Expr*> arguments, Items& out) {
  const Variable* named = variable_of(function);
  const Expr* known = named ? memory_.kernels.value_of(named) : nullptr;
  const std::size_t arity =
      known && known->is<Lambda>() ? known->cast<Lambda>().parameters.size() : 0;
  if (arguments.size() < arity) {
    Storage::Cells cells{{Storage::form_column, memory_.closure_code(named, arguments.size())}};
    for (const Node& held : values(arguments, out, true)) cells.emplace_back(cells.size(), held);
    return storage_.make_row(std::move(cells), out);
  }
  Node result = known ? cpp::call(memory_.name_of(named), values(arguments.first(arity), out))
                      : value(function, out);
  for (Expr* argument : arguments.subspan(arity)) {
    result = constant("function", result, out);
    const Node given = value(*argument, out);
    result = cpp::call(memory_.apply(), {result, given});
  }
  return result;
}

}  // namespace lmf::templates
