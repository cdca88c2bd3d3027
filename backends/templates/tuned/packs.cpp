#include "tuned/packs.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "text/words.hpp"
#include "tuned/passage.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;

namespace {

constexpr Range natural{0, INT64_MAX};

Term computed_pack(std::function<Node(const Node&)> into) {
  return {{.node = into(cpp::name("list")), .is_pack = true}, {}, std::move(into)};
}

/// For a class whose `value` is a `word` already.
Value word_in(const Node& box, Range range) { return {value_in(box), Sort::Int, range, box}; }

bool is_fraction_of(const Node& part, const Node& whole) {
  const Node size = size_within(part);
  return size && size.text() == "/" && size.parts()[0] == size_within(whole);
}

}  // namespace

Value Packs::count_of(const Segments& segments) { return {length_of(segments).node, Sort::Int}; }

Node Packs::by_count(std::string_view header, std::string family, Value count,
                     const Nodes& arguments) {
  const Node chosen = scope_.unit.spelling.runtime(header, std::move(family),
                                                   {scope_.later(std::move(count)).node});
  return alias_in(chosen, "of", arguments);
}

Term Packs::pack_from(std::string_view header, const std::string& family, const Value& count,
                      const Nodes& arguments) {
  const Node chosen = scope_.unit.spelling.runtime(header, family, {scope_.later(count).node});
  return computed_pack(
      [=](const Node& out) { return alias_in(chosen, "of", Nodes{out} + arguments); });
}

Term Packs::operation(Foreign& foreign) {
  const std::span<Expr*> operands = foreign.arguments;
  const auto count = [&] { return leaves_.as(Sort::Int, *operands[0]); };
  const auto last = [&] { return scope_.spread(elements(operands.back())); };
  Spelling& spelling = scope_.unit.spelling;
  switch (intrinsic_of(foreign)) {
    case Intrinsic::Added: return added(foreign);
    case Intrinsic::First:
      return {word_in(
          spelling.runtime("first", "first_true", scope_.spread(elements(operands[0]), Sort::Bool)),
          natural)};
    case Intrinsic::Sum:
    case Intrinsic::ShortSum:
    case Intrinsic::SumFromBack: return sum(foreign);
    case Intrinsic::Length: {
      const auto [length, range] = length_of(elements(operands[0]));
      return {{length.is_name() ? length : cpp::call("word", {length}), Sort::Int, range}};
    }
    case Intrinsic::Reverse:
      return pack_from("reverse", "reverser", count_of(elements(operands[0])), last());
    case Intrinsic::Concat: return concat(elements(operands[0]));
    case Intrinsic::Take: {
      const Node length = length_of(elements(operands[1])).node;
      if (count().node == cpp::call("word", {length})) return leaves_.term(*operands[1]);
      return pack_from("slice", "taker", count(), last());
    }
    case Intrinsic::Drop: return pack_from("slice", "dropper", count(), last());
    case Intrinsic::Nth: return {{by_count("slice", "picker", count(), last())}};
    case Intrinsic::Append: {
      const Term front = leaves_.term(*operands[0]);
      const Term back = leaves_.term(*operands[1]);
      return front.is_open() ? append(*front.segments, back) : join(front, back);
    }
    case Intrinsic::Sort: return sort(foreign);
    case Intrinsic::Unique: return unique(elements(operands[0]));
    case Intrinsic::Among:
    case Intrinsic::NotAmong: return sift(foreign);
    case Intrinsic::Spell: {
      const Nodes checked{scope_.unit.check(foreign.span, message::not_a_byte),
                          scope_.later({cpp::integer(0), Sort::Int}).node};
      return {{type_in(spelling.runtime(
          "bytes", "string_of", checked + scope_.spread(elements(operands[0]), Sort::Int)))}};
    }
    case Intrinsic::Indices:
      return {{type_in(spelling.runtime("indices", "indices", {scope_.later(count()).node}))}};
    case Intrinsic::Distance:
    case Intrinsic::Lesser:
    case Intrinsic::Offset: return offset(foreign);
    case Intrinsic::Attempt: return attempt(foreign);
    case Intrinsic::Built:
      return {
          {scope_.unit.attempts[variable_of(*operands[0])].build(leaves_.term(*operands[1]).node)}};
    case Intrinsic::Failed:
      return {{cpp::call("LMF_RT1_SAME", {leaves_.term(*operands[0]).node, cpp::name("failed")}),
               Sort::Bool}};
    case Intrinsic::Number: return {word_in(leaves_.term(*operands[0]).node, {})};
    default: return boundary(foreign);
  }
}

Term Packs::added(Foreign& foreign) {
  const IntrinsicInfo& row = *foreign.external->intrinsic;
  scope_.unit.support(row);
  Nodes operands;
  for (Expr* operand : foreign.arguments) {
    const OperandRole role = row.role(operands.size());
    if (role != OperandRole::Elements) {
      const Sort sort = role == OperandRole::Int    ? Sort::Int
                        : role == OperandRole::Bool ? Sort::Bool
                                                    : Sort::Any;
      operands.push_back(scope_.later(leaves_.as(sort, *operand)).node);
      continue;
    }
    const Nodes all = scope_.spread(elements(operand));
    std::string holes;
    for (std::size_t i = 1; i <= all.size(); ++i)
      holes += (i == 1 ? "$" : ", $") + std::to_string(i);
    operands.push_back(cpp::verbatim(holes, all));
  }
  if (row.result == Sort::Any) return {{cpp::verbatim(row.code, operands)}};
  const Node cast = instance("static_cast", {cpp::name(parameter_kind(row.result))});
  return {{cpp::call(cast, {cpp::verbatim(row.code, operands)}), row.result}};
}

// Recursion that adds to a list at each turn is better off with cells, which need no copy.
bool Packs::can_join(const Scope& scope, const Term& list) {
  return (list.is_pack || list.is_open()) && !scope.prefers_cells();
}

Term Packs::join(const Term& front, const Term& back) {
  scope_.unit.spelling.use("join2");
  return computed_pack([packs = Nodes{scope_.pack(front), scope_.pack(back)}](const Node& out) {
    return type_in(instance("join2", Nodes{out} + packs));
  });
}

Term Packs::append(Segments front, const Term& back) {
  if (back.is_open()) {
    front.insert(front.end(), back.segments->begin(), back.segments->end());
    return open_list(std::move(front));
  }
  if (can_join(scope_, back)) return join(open_list(std::move(front)), back);
  Spelling& spelling = scope_.unit.spelling;
  const Nodes first = scope_.spread(front);
  const Node tail = scope_.type(back);
  if (front.size() == 1 && !front[0].count) return {{instance("cons", {first[0], tail})}};
  if (scope_.unit.keeps_cells)
    return {{by_count("cells", "linker", count_of(front), Nodes{tail} + first)}};
  return {{type_in(spelling.runtime("prepend", "prepend", Nodes{tail} + first))}};
}

Term Packs::concat(Segments parts) {
  const Value* part = parts.size() == 1 && parts[0].count ? &parts[0].element : nullptr;
  if (part && part->only && part->only.facts().unexpanded && part->condition.facts().unexpanded) {
    const Node verdicts =
        scope_.unit.spelling.runtime("select", "verdicts", {expansion(part->condition)});
    return computed_pack([verdicts, elements = expansion(part->only)](const Node& out) {
      return alias_in(verdicts, "of", {out, elements});
    });
  }
  Nodes packs;
  for (const auto& [each, count] : parts) {
    const Node pack = scope_.pack({each});
    packs.push_back(count ? expansion(pack) : pack);
  }
  return pack_from("join", "joiner", count_of(parts), packs);
}

Term Packs::sum(Foreign& foreign) {
  const bool from_front = intrinsic_of(foreign) != Intrinsic::SumFromBack;
  Segments terms = elements(foreign.arguments[1]);
  const Value start = leaves_.as(Sort::Int, *foreign.arguments[0]);
  if (start.node != cpp::integer(0))
    terms.insert(from_front ? terms.begin() : terms.end(), {start});

  const Node check = scope_.unit.check(foreign.span, message::overflow);
  const Nodes words = scope_.spread(terms, Sort::Int);
  const auto is_natural = [](const Segment& term) {
    return term.element.sort == Sort::Int && term.element.range.low >= 0;
  };
  const bool are_natural = std::ranges::all_of(terms, is_natural);
  if (are_natural && intrinsic_of(foreign) == Intrinsic::ShortSum) return {short_sum(terms, check)};
  const Node direction = scope_.later({cpp::boolean(from_front), Sort::Bool}).node;
  return {word_in(scope_.unit.spelling.runtime("sum", "sum_of", Nodes{check, direction} + words),
                  are_natural ? natural : Range())};
}

/// Of terms that are not negative.
Value Packs::short_sum(const Segments& terms, const Node& check) {
  constexpr std::int64_t largest_safe = INT64_MAX / (longest_short_sum + 1);
  const bool fits = model_of(terms).range.high <= largest_safe;
  Node sum = braces(cpp::name(fits ? "word" : "wide_word"), {cpp::integer(0)});
  for (const auto& [term, count] : terms) {
    const Node added = !fits && size_within(term.node) ? size_within(term.node) : term.node;
    sum = count ? total(sum, added) : binary(sum, "+", added);
  }
  if (fits)
    return {sum,
            Sort::Int,
            {0, (longest_short_sum + 1) * std::max<std::int64_t>(model_of(terms).range.high, 0)}};
  return word_in(
      scope_.unit.spelling.runtime("sum", "narrowed", {check, scope_.later({sum, Sort::Int}).node}),
      natural);
}

Term Packs::sort(Foreign& foreign) {
  const Nodes sorted = scope_.spread(elements(foreign.arguments[1]));
  const Nodes keys = scope_.spread(elements(foreign.arguments[0]), Sort::Int);
  const Node table = instance("numbers", Nodes{cpp::name("word")} + keys);
  scope_.unit.spelling.use("sort");
  return computed_pack(
      [=](const Node& out) { return type_in(instance("sort", Nodes{out, table} + sorted)); });
}

Term Packs::unique(const Segments& types) {
  if (types.empty()) return open_list({});
  return pack_from("sets", "distinct", count_of(types), scope_.spread(types));
}

Term Packs::sift(Foreign& foreign) {
  const Node wanted = cpp::boolean(intrinsic_of(foreign) == Intrinsic::Among);
  const Nodes sifted = scope_.spread(elements(foreign.arguments[0]));
  const Node others = scope_.pack(leaves_.term(*foreign.arguments[1]));
  scope_.unit.spelling.use("sets");
  return computed_pack([=](const Node& out) {
    return type_in(instance("sift", Nodes{wanted, out, others} + sifted));
  });
}

Term Packs::offset(Foreign& foreign) {
  std::vector<Operand> operands;
  for (Expr* operand : foreign.arguments) {
    const Value value = leaves_.as(Sort::Int, *operand);
    operands.push_back({value.node, value.range});
  }
  if (intrinsic_of(foreign) == Intrinsic::Lesser) {
    const auto& [one, its] = operands[0];
    const auto& [other, others] = operands[1];
    const Range range{std::min(its.low, others.low), std::min(its.high, others.high)};
    const Node lesser = its.high <= others.low || one == other || is_fraction_of(one, other) ? one
                        : others.high <= its.low                                             ? other
                        : is_cheap(one) && is_cheap(other)
                            ? conditional(binary(one, "<", other), one, other)
                            : cpp::call("lesser", {one, other});
    return {{lesser, Sort::Int, range}};
  }
  if (intrinsic_of(foreign) == Intrinsic::Distance) {
    const auto& [to, range] = operands[1];
    if (operands[0].node != cpp::integer(0))
      return {{cpp::call("distance", {operands[0].node, to}), Sort::Int, natural}};
    const Node above = conditional(binary(to, ">", cpp::integer(0)), to, cpp::integer(0));
    return {{range.low >= 0 ? to : above, Sort::Int, {0, std::max<std::int64_t>(range.high, 0)}}};
  }
  const std::int64_t step = operands[1].range.low;
  Operand moved = operands[2];
  if (step != 1 && step != -1)
    moved = formula_of(Operation::Multiply, std::vector{operands[1], moved});
  moved = formula_of(step == -1 ? Operation::Subtract : Operation::Add,
                     std::vector{operands[0], moved});
  return {{moved.node, Sort::Int, moved.range}};
}

Term Packs::attempt(Foreign& foreign) {
  const Unit::Attempt& kernel = scope_.unit.attempts[variable_of(*foreign.arguments[0])];
  std::vector<Value> arguments;
  for (Expr* each : foreign.arguments.subspan(1))
    arguments.push_back(leaves_.as(kernel.sorts[arguments.size()], *each));
  const Node chosen = instance(kernel.function, scope_.later(std::move(arguments)));
  return {{cpp::verbatim("decltype($1)", {call(chosen, {cpp::integer(0)})})}};
}

Term Packs::boundary(Foreign& foreign) {
  Spelling& spelling = scope_.unit.spelling;
  Term first = leaves_.term(*foreign.arguments[0]);
  switch (intrinsic_of(foreign)) {
    case Intrinsic::ConcatFromCpp:
      return pack_from("join_any", "any_joiner", count_of(*first.segments),
                       scope_.spread(*first.segments));
    case Intrinsic::FromTuple:
      if (foreign.arguments.size() > 1) {
        const Node count = leaves_.as(Sort::Int, *foreign.arguments[1]).node;
        return {
            {type_in(spelling.runtime("parts", "parts_from", {count, scope_.later(first).node}))}};
      }
      return {{type_in(spelling.runtime("arguments", "tuple_from", {scope_.later(first).node}))}};
    case Intrinsic::FromInteger: return {scope_.as(Sort::Int, {scope_.later(first)})};
    case Intrinsic::FromBoolean: return {scope_.as(Sort::Bool, {scope_.later(first)})};
    case Intrinsic::FromString:
      return {{type_in(spelling.runtime("text", "string_from", {scope_.later(first).node}))}};
    case Intrinsic::Unqualified:
      return {{type_in(spelling.runtime("arguments", "unqualified", {first.node}))}};
    case Intrinsic::ToSequence:
      return {
          {spelling.runtime("sequence", "::std::integer_sequence",
                            Nodes{cpp::name("word")} + scope_.spread(*first.segments, Sort::Int))}};
    case Intrinsic::FromWord:
      spelling.use("unsigned");
      return {{cpp::call("rt2::to_bits", {value_in(scope_.later(first).node)}), Sort::Int}};
    case Intrinsic::ToWord:
      return {{spelling.runtime("unsigned", "unsigned_constant",
                                {without_sign(scope_.as(Sort::Int, first).node)})}};
    case Intrinsic::FromWords:
      return {{type_in(spelling.runtime("unsigned", "words_from", {scope_.later(first).node}))}};
    case Intrinsic::ToWords:
      return {{type_in(spelling.runtime("unsigned", "unsigned_sequence", {first.node}))}};
    case Intrinsic::Pack:
      return {{.node = scope_.pack(first), .is_pack = !scope_.unit.keeps_cells}};
    case Intrinsic::Cells: return first;
    case Intrinsic::Like: {
      const Term list = leaves_.term(*foreign.arguments[1]);
      if (first.holder) return {{scope_.pack(list, first.holder)}};
      return {{type_in(spelling.runtime("pack", "pack_like", {first.node, scope_.type(list)}))}};
    }
    case Intrinsic::Absent: spelling.use("optional"); return {{cpp::name("absent")}};
    case Intrinsic::Quote: return {{spelling.runtime("quoted", "quoted", {first.node})}};
    case Intrinsic::Invoke: {
      const Nodes arguments = nodes_of(leaves_.types(foreign.arguments.subspan(1)));
      return {{alias_in(scope_.later(scope_.as(Sort::Any, first)).node, "fn", arguments)}};
    }
    default: return open_list(*first.contents);
  }
}

}  // namespace lmf::templates
