// The rule for the gaps within each form.
#include <utility>

#include "lmf/syntax/construct.hpp"
#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/walk.hpp"
#include "stylist.hpp"

namespace lmf::format {

using namespace syntax;

namespace {

bool is_symbolic(std::string_view word) {
  return !word.empty() &&
         std::string_view("!#$%&*+-./:<=>?@\\^|~").find(word[0]) != std::string_view::npos;
}

/// The operator of `a + b`, or null.
const Node* operator_of(const Node& node) {
  const auto* inner = node.is<Apply>() ? node.cast<Apply>().function->as<Apply>() : nullptr;
  return inner && inner->function->span.begin > inner->argument->span.begin ? inner->function
                                                                            : nullptr;
}

}  // namespace

/// The rule of the forms that have none of their own.
Break Stylist::other(const Node& node) const {
  if (node.is<Data>() && is_one_of(in_.next(), {"=", "|"})) return {Gap::Line};
  if ((node.is<Data>() && in_.previous() == "~") || node.is<Integer>() || node.is<Bind>())
    return {Gap::None};
  const bool is_at_value =
      node.is<Signature>() ? in_.previous() == ":" : !node.is<Data>() && in_.previous() == "=";
  return {is_at_value ? Gap::Line : Gap::Space};
}

/// Whether `node` starts on the line that it belongs to, since its parts get lines of their own.
bool Stylist::hangs(const Node& node) const {
  if (!node.is<Extension>()) return node.is<Case>();
  const auto first = spacings_.upper_bound(node.span.begin);
  const std::span<Part> parts = node.cast<Extension>().parts;
  return first != spacings_.end() && first->second == parse::Spacing::NewLine && !parts.empty() &&
         first->first <= parts.front().node->span.begin;
}

Break Stylist::before_body(const Node& body) const {
  return {hangs(body) ? Gap::Space : Gap::Line};
}

void Stylist::equation(Node& node, Node* body, const Node* guard) {
  auto* where = body->is<Block>() && body->cast<Block>().is_where ? &body->cast<Block>() : nullptr;
  if (where) body = where->body;
  std::vector<Part> parts = parts_of(node, Sort::Term);
  parts.back().node = body;
  if (guard) parts.end()[-2].role = unbroken;
  if (const Case* guards = guards_of(*body)) {
    run_of(body->span.begin, parts, Sort::Term, [](const Node*) { return Break{Gap::Space}; });
    arms(*guards);
  } else {
    page_.group();
    run_of(body->span.end, parts, Sort::Term,
           [&](const Node* part) { return part == body ? before_body(*body) : Break{Gap::Space}; });
    page_.end();
  }
  if (where) where_clause(*where);
}

void Stylist::where_clause(const Block& node) {
  page_.indent(step);
  in_.gap(Gap::NewLine);
  items_after_keyword(node);
  page_.end();
}

void Stylist::items_after_keyword(const Block& node) {
  in_.copy();
  page_.indent(step);
  in_.gap(Gap::Space);
  page_.end();
  page_.align();
  for (Node* item : node.items) {
    if (item != node.items.front()) new_item();
    write(*item, Sort::Declaration);
  }
  page_.end();
}

void Stylist::block(Block& first) {
  if (first.is_where) {
    write(*first.body, Sort::Term);
    return where_clause(first);
  }
  page_.align();
  Node* rest = &first;
  while (true) {
    const Block& node = rest->cast<Block>();
    const bool is_tall = node.items.size() > 1;
    rest = node.body;
    const bool chains = rest->is<Block>() && !rest->cast<Block>().is_where;
    items_after_keyword(node);
    while (in_.next() == ";") in_.drop();
    is_tall ? in_.gap(Gap::NewLine) : gap_within_line(Gap::Space);
    in_.copy();
    chains || !is_tall ? in_.gap(chains ? Gap::NewLine : line()) : gap_within_line(Gap::Space);
    if (!chains) break;
  }
  page_.align();
  write(*rest, Sort::Term);
  page_.end();
  page_.end();
}

void Stylist::match(Case& node) {
  std::vector<Part> subjects;
  for (Node* each : node.subjects) subjects.push_back({Sort::Term, each});
  run_of(node.subjects.back()->span.end, subjects, Sort::Term,
         [](const Node*) { return Break{Gap::Space}; });
  gap_within_line(Gap::Space);
  in_.copy();
  arms(node);
}

void Stylist::arms(const Case& node) {
  page_.indent(step);
  for (const Arm& arm : node.arms) {
    in_.gap(Gap::NewLine);
    in_.next() == "|" ? in_.copy() : page_.word("|");
    gap_within_line(Gap::Space);
    std::vector<Part> parts;
    for (Node* each : arm.patterns) parts.push_back({Sort::Pattern, each});
    if (arm.guard) parts.push_back({Sort::Term, arm.guard, unbroken});
    parts.push_back({Sort::Term, arm.body});
    page_.group();
    page_.indent(step);
    run_of(arm.body->span.end, parts, Sort::Term, [&](const Node* part) {
      return part == arm.body ? before_body(*part) : Break{Gap::Space};
    });
    page_.end();
    page_.end();
  }
  page_.end();
}

/// Each `else` starts a line if any does.
void Stylist::conditional(If& first) {
  page_.align();
  Node* rest = &first;
  for (; rest->is<If>(); rest = rest->cast<If>().alternative) {
    const If& node = rest->cast<If>();
    const Part parts[] = {{Sort::Term, node.condition}, {Sort::Term, node.consequent}};
    page_.group();
    run_of(node.consequent->span.end, parts, Sort::Term, [&](const Node* part) {
      return part == node.consequent ? before_body(*part) : Break{Gap::Space};
    });
    page_.end();
    in_.gap(line());
    in_.copy();
    if (node.alternative->is<If>()) gap_within_line(Gap::Space);
  }
  page_.group();
  page_.indent(hangs(*rest) ? 0 : step);
  in_.gap(hangs(*rest) ? Gap::Space : line());
  write(*rest, Sort::Term);
  for (int level = 0; level < 3; ++level) page_.end();
}

void Stylist::application(Apply& node, Sort sort) {
  if (operator_of(node)) return operation(node, sort);
  if (node.function->span == node.span) return bracketed(node, sort);
  const Spine spine(node);
  if (spine.head->is<Builtin>() && is_symbolic(in_.next())) {
    in_.copy();
    gap_within_line(is_symbolic(in_.next()) ? Gap::Space : Gap::None);
    return write(*node.argument, sort);
  }
  std::vector<Part> parts;
  for (Node* call = &node; call->is<Apply>() && call->cast<Apply>().function->span != call->span;) {
    const Apply& apply = call->cast<Apply>();
    parts.push_back({apply.passing == Passing::Type ? Sort::Type : sort, apply.argument});
    call = apply.function;
    if (!call->is<Apply>() || call->cast<Apply>().function->span == call->span)
      parts.push_back({sort, call});
  }
  std::ranges::reverse(parts);
  run_of(node.span.end, parts, Sort::Term, [&](const Node*) {
    return in_.previous() == "@" ? Break{Gap::None}
                                 : Break{sort == Sort::Term ? Gap::Line : Gap::Space, step, true};
  });
}

/// A chain of one operator is broken as a whole, before each use of it.
void Stylist::operation(Apply& node, Sort sort) {
  const auto spelling = [&](const Node& each) {
    const Node* function = operator_of(each);
    return function ? program_.context.sources.text_of(function->span) : "";
  };
  std::vector<Part> operands;
  for (std::vector<Node*> pending{&node}; !pending.empty();) {
    Node* next = pending.back();
    pending.pop_back();
    if (spelling(*next) != spelling(node)) {
      operands.push_back({sort, next});
      continue;
    }
    pending.push_back(next->cast<Apply>().argument);
    pending.push_back(next->cast<Apply>().function->cast<Apply>().argument);
  }
  run_of(node.span.end, operands, Sort::Term,
         [](const Node* part) { return Break{part ? Gap::Space : Gap::Line}; });
}

void Stylist::function_type(FunctionType& node) {
  std::vector<Part> parts;
  Node* rest = &node;
  for (; rest->is<FunctionType>(); rest = rest->cast<FunctionType>().result) {
    if (Node* parameter = rest->cast<FunctionType>().parameter.type)
      parts.push_back({Sort::Type, parameter});
  }
  parts.push_back({Sort::Type, rest});
  page_.align();
  run_of(node.span.end, parts, Sort::Type,
         [&](const Node*) { return Break{in_.next() == "->" ? Gap::Line : Gap::Space, 0, true}; });
  page_.end();
}

/// Elements stand under the first. Short ones fill their lines.
void Stylist::bracketed(Node& node, Sort sort) {
  const std::vector<Part> parts = parts_of(node, sort);
  const bool fills = std::ranges::all_of(parts, [](const Part& each) {
    return each.node->is<Variable>() || each.node->is<Integer>() || each.node->is<String>();
  });
  page_.align();
  page_.indent(1);
  run_of(node.span.end, parts, sort, [&](const Node*) {
    return Break{in_.previous() == "," ? Gap::Line : Gap::Space, 0, fills};
  });
  page_.end();
  page_.end();
}

Break Stylist::break_for(parse::Spacing spacing) {
  switch (spacing) {
    case parse::Spacing::None: return {Gap::None};
    case parse::Spacing::Space: return {Gap::Space};
    case parse::Spacing::Line: return {Gap::Line};
    case parse::Spacing::ClosingLine: return {Gap::Line, 0};
    case parse::Spacing::NewLine: break;
  }
  return {Gap::NewLine};
}

/// A construct lays itself out. Where it does not say, words that touch go on touching, and lines
/// break after a `;`, and before an infix or a repeated word.
void Stylist::extension(Extension& node, Sort sort) {
  std::vector<Part> parts = parts_of(node, sort);
  const bool is_infix = node.construct->is_infix();
  for (Part& each : parts) {
    const Span after{each.node->span.end, node.span.end};
    const std::string_view rest = program_.context.sources.text_of(after);
    const std::string_view word =
        rest.substr(std::min(rest.find_first_not_of(" \t\n"), rest.size()));
    each.role = word.starts_with("if") || word.starts_with('=') ? unbroken : "";
  }
  bool follows_part = false;
  run_of(node.span.end, parts, sort, [&](const Node* part) -> Break {
    const bool starts_clause = std::exchange(follows_part, part != nullptr) && !part;
    if (const auto asked = spacings_.find(in_.place()); asked != spacings_.end())
      return break_for(asked->second);
    if (part && is_item(*part)) return {Gap::NewLine};
    if (in_.previous() == ";") return {Gap::Line};
    if (in_.is_attached() && in_.previous() != ",") return {Gap::None};
    const bool breaks =
        sort == Sort::Term && !part &&
        (is_infix || (starts_clause && is_one_of(in_.next(), {"if", node.construct->follows})));
    return {breaks ? Gap::Line : Gap::Space};
  });
}

}  // namespace lmf::format
