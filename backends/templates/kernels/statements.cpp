#include "kernels/statements.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;
using cpp::Items;
using cpp::Node;

namespace {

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

using NameSet = absl::flat_hash_set<std::string>;

void note_reads(const Node& node, NameSet& read) {
  if (!node) return;
  if (node.is_name()) read.insert(node.text());
  for (const Node& part : node.parts()) note_reads(part, read);
}

/// Compilers warn of a variable that is never read, even one that is counted up.
void note_reads(const Items& items, NameSet& read) {
  for (const cpp::Item& item : items) {
    const bool sets_name = item.kind == cpp::Item::Kind::Evaluate &&
                           item.value.parts()[0].is_name() && item.value.kind() != Node::Kind::Call;
    if (!sets_name) note_reads(item.value, read);
    if (sets_name && item.value.parts().size() > 1) note_reads(item.value.parts()[1], read);
    if (item.body) note_reads(*item.body, read);
    note_reads(item.otherwise, read);
  }
}

void excuse_unread(Items& items, const NameSet& read) {
  for (cpp::Item& item : items) {
    if (item.kind == cpp::Item::Kind::Variable && !read.contains(item.name))
      item.specifiers.insert(0, "[[maybe_unused]] ");
    if (item.body) excuse_unread(*item.body, read);
    excuse_unread(item.otherwise, read);
  }
}

}  // namespace

Statements::Statements(Memory& memory, Expr& body)
    : memory_(memory),
      storage_(memory.storage),
      body_(body),
      uses_(memory.kernels.program.context, body) {}

cpp::Item Statements::function(const Variable* self, std::span<Variable*> parameters) {
  self_ = self;
  parameters_ = parameters;
  for (const Variable* each : parameters) nodes_[each] = cpp::name(names_.fresh(each->name.text()));
  for (Expr* leaf : leaves_of(&body_)) {
    const auto* row = leaf->as<Construct>();
    if (row && !row->fields.empty() && as_own_call(*row->fields.back()) && !hole_column_)
      hole_column_ = storage_.column_of(*row->constructor, row->fields.size() - 1);
  }
  Items body = returning();

  NameSet read;
  note_reads(body, read);
  excuse_unread(body, read);
  cpp::Parameters declared;
  for (const Variable* each : parameters) {
    const std::string& name = nodes_[each].text();
    declared.push_back({read.contains(name) ? "word" : "[[maybe_unused]] word", name});
  }
  return cpp::function("constexpr word", "", declared, std::move(body));
}

Node Statements::constant(std::string_view stem, const Node& value, Items& out) {
  if (value.is_name() && value != Storage::newest_row()) return value;
  out.push_back(variable("const word", names_.fresh(stem), value));
  return cpp::name(out.back().name);
}

void Statements::bind(const Variable* variable, const Node& value, Items* out) {
  // A declaration costs about as much as reading a cell twice.
  const bool is_named = out && uses_.uses(variable) > 2;
  const Node bound = is_named ? constant(variable->name.text(), value, *out) : value;
  nodes_[variable] = bound;
}

void Statements::bind_fields(const Arm& arm, const Node& subject, Items* out) {
  for (std::size_t i = 0; i < arm.fields.size(); ++i)
    bind(arm.fields[i], storage_.cell(storage_.column_of(*arm.constructor, i), subject), out);
}

void Statements::run(Expr& expr, const Finish& finish, Items& out) {
  memory_.kernels.program.context.check_stack(expr.span);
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
      rest->push_back(if_else(Storage::is_made_by(*arm.constructor, subject), {}));
      inside = &*rest->back().body;
      rest = &rest->back().otherwise;
    }
    bind_fields(arm, subject, inside);
    run(*arm.body, finish, *inside);
  }
  if (match->otherwise) run(*match->otherwise, finish, *rest);
}

Apply* Statements::as_own_call(Expr& expr) const {
  auto* call = expr.as<Apply>();
  const bool is_own =
      call && variable_of(*call->function) == self_ && call->arguments.size() == parameters_.size();
  return is_own ? call : nullptr;
}

Apply* Statements::own_call_in_row(Expr& expr) const {
  const auto* row = expr.as<Construct>();
  const bool ends_in_hole =
      row && !row->fields.empty() &&
      storage_.column_of(*row->constructor, row->fields.size() - 1) == hole_column_;
  return ends_in_hole ? as_own_call(*row->fields.back()) : nullptr;
}

bool Statements::goes_on(Expr& block) const {
  return std::ranges::any_of(
      leaves_of(&block), [&](Expr* leaf) { return as_own_call(*leaf) || own_call_in_row(*leaf); });
}

Items Statements::returning() {
  const Finish finish = [&](Expr& leaf, Items& out) { finish_turn(leaf, out); };
  Items out;
  if (hole_column_) {
    // `hole` is the row that the rest of the result is to be written in.
    out = {variable("const word", "root", cpp::unary("++", Storage::newest_row())),
           variable("word", "hole", cpp::name("root"))};
  }
  if (!goes_on(body_)) {
    // One expression costs less to evaluate than the same as statements.
    is_expression(body_) ? finish(body_, out) : run(body_, finish, out);
    return out;
  }

  Items turn;
  auto* test = body_.as<Case>();
  const std::vector<Expr*> arms = test ? arms_of(*test) : std::vector<Expr*>();
  const bool has_condition =
      arms.size() == 2 && goes_on(*arms[0]) != goes_on(*arms[1]) &&
      (test->arms[0].constructor->shape() == Shape::Boolean ? is_expression(*test->subject)
                                                            : test->subject->is<Use>());
  if (!has_condition) {
    run(body_, finish, turn);
    out.push_back(while_loop({}, std::move(turn)));
    return out;
  }

  const Node subject = value(*test->subject, out);
  const auto take = [&](std::size_t place, Items& into) {
    if (place < test->arms.size()) bind_fields(test->arms[place], subject, &into);
    run(*arms[place], finish, into);
  };
  const std::size_t onward = goes_on(*arms[0]) ? 0 : 1;
  take(onward, turn);
  out.push_back(
      while_loop(onward < test->arms.size()
                     ? Storage::is_made_by(*test->arms[onward].constructor, subject)
                     : cpp::unary("!", Storage::is_made_by(*test->arms[0].constructor, subject)),
                 std::move(turn)));
  take(1 - onward, out);
  return out;
}

void Statements::finish_turn(Expr& leaf, Items& out) {
  if (Apply* call = as_own_call(leaf)) return next_turn(*call, out);
  const Node hole = cpp::name("hole");
  if (Apply* call = own_call_in_row(leaf)) {
    const auto& row = leaf.cast<Construct>();
    const cpp::Nodes fields = values(row.fields.first(row.fields.size() - 1), out, true);
    const Node made = storage_.make_row(storage_.cells_of(*row.constructor, fields), out);
    out.push_back(assign(storage_.cell(*hole_column_, hole), made));
    out.push_back(assign(hole, made));
    return next_turn(*call, out);
  }
  Node result = value(leaf, out);
  if (!hole_column_ || is_failure(leaf)) return out.push_back(return_value(result));
  if (memory_.allocates(leaf) && !result.is_name()) result = constant("rest", result, out);
  if (result != word_literal(0)) out.push_back(assign(storage_.cell(*hole_column_, hole), result));
  out.push_back(return_value(storage_.cell(*hole_column_, cpp::name("root"))));
}

/// Gives all the parameters their new values, each of which may need the old ones.
void Statements::next_turn(Apply& call, Items& out) {
  const cpp::Nodes next = values(call.arguments, out);
  std::vector<std::pair<Node, Node>> changes;
  for (std::size_t i = 0; i < parameters_.size(); ++i) {
    if (next[i] != nodes_[parameters_[i]]) changes.emplace_back(nodes_[parameters_[i]], next[i]);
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
      out.push_back(variable("const word", names_.fresh("next"), change->second));
      postponed.push_back(assign(change->first, cpp::name(out.back().name)));
    } else {
      out.push_back(update(change->first, change->second));
    }
    changes.erase(change);
  }
  append(out, std::move(postponed));
}

}  // namespace lmf::templates
