#include "tuned/blocks.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "tuned/packs.hpp"

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;
using Form = Scope::Form;

namespace {

bool is_over(const Case& match, Shape shape) {
  return !match.arms.empty() && match.arms[0].constructor->shape() == shape;
}

std::vector<Expr*> blocks_of(const Case& match) {
  std::vector<Expr*> blocks;
  for (const Arm& arm : match.arms) blocks.push_back(arm.body);
  if (match.otherwise) blocks.push_back(match.otherwise);
  return blocks;
}

/// Of a case on a list or a Boolean. Its body is null if no such value can arrive.
Arm arm_for(const Case& match, std::uint32_t tag) {
  const auto found =
      std::ranges::find_if(match.arms, [&](const Arm& arm) { return arm.constructor->tag == tag; });
  return found == match.arms.end() ? Arm{nullptr, {}, match.otherwise} : *found;
}

bool fails(const Expr* block) {
  while (block->is<Let>()) block = block->cast<Let>().body;
  return block->is<Primitive>() && info(block->cast<Primitive>().operation).effect == Effect::Fails;
}

/// Whether a failure within them needs the call to tell it from others. `error_with` has its value.
bool reports_failure(Scope& scope, const std::vector<Expr*>& blocks) {
  bool found = false;
  for (Expr* block : blocks) {
    walk(scope.unit.flat.program.context, *block, [&](const Expr& each) {
      found |= each.is<Primitive>() && fails(&each) &&
               each.cast<Primitive>().operation != Operation::FailWith;
    });
  }
  return found;
}

/// C++ may have handed in anything as data, which the last arm must not take for a constructor.
void check_constructor(Scope& scope, const Case& match, const Node& subject) {
  if (!is_over(match, Shape::Data) || matches_cpp(match)) return;
  const Node check = scope.unit.constructor_check(*match.arms[0].constructor->family);
  const Node size = cpp::call("sizeof", {instance(check, {subject})});
  scope.add(cpp::assertion(binary(size, "!=", cpp::integer(0)), ""));
}

std::ptrdiff_t count_packs(Scope& scope, const std::vector<Variable*>& variables) {
  return std::ranges::count_if(variables, [&](const Variable* variable) {
    const Term& term = *scope.find(variable);
    return term.is_open() && !term.segments->empty();
  });
}

}  // namespace

Passage passing(Scope& scope, Form form, const std::vector<Variable*>& variables,
                const std::vector<Expr*>& blocks) {
  Passage passage(scope, form);
  for (Variable* variable : variables) passage.pass(variable);
  passage.finish(reports_failure(scope, blocks));
  return passage;
}

Sort subject_sort(const Case& match) {
  return is_over(match, Shape::Boolean) ? Sort::Bool : Sort::Any;
}

Node selector_of(Scope& scope, const Case& match) {
  const Node subject = Leaves(scope).as(subject_sort(match), *match.subject).node;
  return matches_cpp(match)
             ? scope.unit.externs.checked_subject(*match.arms[0].constructor, subject)
             : subject;
}

BlockWriter::BlockWriter(Unit& unit, const Routine& routine, Node returns)
    : unit_(unit), routine_(routine), cycle_(*routine.cycle), returns_(std::move(returns)) {}

std::string BlockWriter::fresh_name(std::string_view ending) {
  return unit_.names.fresh(routine_.variable->name.text(), ending);
}

Term BlockWriter::write(Scope& scope, Expr* block) {
  unit_.flat.program.context.check_stack(block->span);
  for (; block->is<Let>(); block = block->cast<Let>().body) {
    auto& let = block->cast<Let>();
    if (suspends(*let.value)) return {{call_and_resume(scope, let)}};
    if (needs_opening(scope, *let.value)) return continue_in_class(scope, block);
    if (std::optional<Term> tested = branch_on_test(scope, let)) return *std::move(tested);
    const auto naming = intrinsic_of(*let.value) == Intrinsic::Attempt ? Scope::Naming::AsParameter
                                                                       : Scope::Naming::Any;
    if (!scope.bind(let.variable, evaluate(scope, *let.value, unit_.plan.sort(let.variable)),
                    naming))
      return continue_named(scope, let.body);
  }
  if (unit_.flat.branches(*block)) return branch(scope, block->cast<Case>());
  if (!suspends(*block) && needs_opening(scope, *block)) return continue_in_class(scope, block);
  return is_state() ? Term{{give_back(scope, *block)}} : evaluate(scope, *block, routine_.result);
}

// --- Results ---

Node BlockWriter::close(Scope& scope, Expr* block, Outcome& outcome) {
  const Term result = write(scope, block);
  if (is_state() || fails(block))
    return result.sort == Sort::Any ? result.node : scope.type(result);
  outcome.range = outcome.range | (result.sort == Sort::Int ? result.range : Range());
  if (as_pack_) return scope.pack(result);
  if (routine_.result != Sort::Any) return scope.boxed(routine_.result, result);
  const Value type = scope.as(Sort::Any, result);
  outcome.is_pack &= type.is_pack;
  return type.node;
}

Term BlockWriter::result_of(const Node& type, const Outcome& outcome) const {
  if (is_state()) return {{type}};
  Value result = read_from(routine_.result, type);
  const bool returns = outcome.range.low <= outcome.range.high;
  if (returns && result.sort == Sort::Int) result.range = outcome.range;
  result.is_pack = returns && result.sort == Sort::Any && outcome.is_pack;
  return {result};
}

Term BlockWriter::result_of_class(const std::string& name, const Nodes& arguments,
                                  const Outcome& outcome) const {
  const Node named = instance(name, arguments);
  return result_of(is_state() ? named : type_in(named), outcome);
}

cpp::Item BlockWriter::define(const std::string& name, Scope scope, Expr* block, Outcome& outcome) {
  // A state would spell out the whole machine in the message.
  if (!is_state()) scope.call = cpp::local(name);
  const Node result = close(scope, block, outcome);
  return cpp::define_class(name, scope.close(alias(is_state() ? "next" : "type", result)));
}

// --- Opening lists ---

bool BlockWriter::needs_opening(Scope& scope, Expr& step) {
  const Intrinsic intrinsic = intrinsic_of(step);
  const std::span<Expr*> lists =
      unwraps(intrinsic) ? step.cast<Foreign>().arguments : packed_operands(step);
  const auto can_join = [&](const Expr* list) {
    const Term* term = list->is<Use>() ? scope.find(variable_of(*list)) : nullptr;
    return term && Packs::can_join(scope, *term);
  };
  if (intrinsic == Intrinsic::Append &&
      std::ranges::all_of(step.cast<Foreign>().arguments, can_join))
    return false;
  // Packs are expanded side by side only if each is one expansion.
  const bool zips = is_traversal(intrinsic) && lists.size() > 1;
  bool needs = false;
  for (const Expr* list : lists) {
    Variable* variable = variable_of(*list);
    if (!scope.find(variable)) scope.set(variable, scope.term(variable));
    const Term& term = *scope.find(variable);
    if (zips && term.is_open() && term.segments->empty())
      scope.set(variable, {{.node = instance("list", {}), .is_pack = true}});
    needs |= unwraps(intrinsic) ? !term.contents
             : zips             ? !term.is_one_expansion()
                                : !term.is_open();
  }
  return needs;
}

Passage BlockWriter::into_class(Scope& scope, Expr* block) {
  return into_class(scope, block, scope.needed_by({block}));
}

Passage BlockWriter::into_class(Scope& scope, Expr* block,
                                const std::vector<Variable*>& variables) {
  absl::flat_hash_map<const Variable*, Intrinsic> readers;
  bool from_cpp = false;
  bool is_first = true;
  for (Expr* rest = block; rest; rest = rest->is<Let>() ? rest->cast<Let>().body : nullptr) {
    Expr& step = rest->is<Let>() ? *rest->cast<Let>().value : *rest;
    if (suspends(step)) break;
    const Intrinsic intrinsic = intrinsic_of(step);
    const bool checks = unwraps(intrinsic) && intrinsic != Intrinsic::Numbers;
    const std::span<Expr*> lists =
        unwraps(intrinsic) ? step.cast<Foreign>().arguments : packed_operands(step);
    for (const Expr* list : lists) {
      const Term* term = scope.find(variable_of(*list));
      if (!term || (term->is_open() && !unwraps(intrinsic))) continue;
      // The primary template either converts C++'s arguments, or makes packs of cells.
      if (std::exchange(is_first, false)) from_cpp = checks;
      if (checks == from_cpp)
        readers.emplace(variable_of(*list), unwraps(intrinsic) ? intrinsic : Intrinsic::None);
    }
  }

  Passage passage(scope, Form::Class);
  for (Variable* variable : variables) {
    const auto reader = readers.find(variable);
    reader == readers.end() ? passage.pass(variable) : passage.open(variable, reader->second);
  }
  passage.finish(false);
  return passage;
}

Term BlockWriter::continue_in_class(Scope& scope, Expr* block) {
  const Passage passage = into_class(scope, block);
  const std::string name = fresh_name("with");
  Outcome outcome;
  cpp::Item rest = define(name, passage.enter(), block, outcome).for_any(passage.parameters);
  if (passage.has_patterns()) {
    unit_.write(passage.primary(name));
    rest.pattern = passage.pattern;
  }
  unit_.write(std::move(rest));
  return result_of_class(name, passage.arguments, outcome);
}

/// An alias would be replaced by its text as the header is read, arguments and all, unless it is a
/// member of a class that depends on a parameter.
Term BlockWriter::continue_named(Scope& scope, Expr* block) {
  constexpr int most_hops = 2;
  const std::vector<Variable*> live = scope.needed_by({block});
  Expr& next = block->is<Let>() ? *block->cast<Let>().value : *block;
  if (scope.hops == most_hops || count_packs(scope, live) > 1 || needs_opening(scope, next))
    return continue_in_class(scope, block);
  // A branch passes on what is still unnamed, and so names it.
  if (unit_.flat.branches(next) && !is_over(next.cast<Case>(), Shape::List) &&
      !scope.has_unnamed_within(*next.cast<Case>().subject)) {
    return branch(scope, next.cast<Case>());
  }

  const Passage passage = passing(scope, Form::Alias, live, {});
  Scope inner = passage.enter();
  inner.hops = scope.hops + 1;
  Outcome outcome;
  const Node result = close(inner, block, outcome);
  const std::string name = fresh_name("let");
  unit_.write(cpp::define_class(name, {alias("of", result).for_any(passage.parameters)})
                  .for_any({{"bool"}}));
  return result_of(alias_in(instance(name, {scope.whether()}), "of", passage.arguments), outcome);
}

// --- Cases ---

Term BlockWriter::branch(Scope& scope, Case& match) {
  const Term subject = Leaves(scope).term(*match.subject);
  const bool is_open_list = subject.is_open() && is_over(match, Shape::List);
  if (is_open_list && (subject.segments->empty() || !subject.segments->front().count))
    return branch_on_literal(scope, match, *subject.segments);

  std::vector<Variable*> live = scope.needed_by(blocks_of(match));
  const bool is_total = arm_for(match, 0).body && arm_for(match, 1).body;
  if (is_over(match, Shape::Boolean) && is_total && count_packs(scope, live) <= 1)
    return branch_on_truth(scope, match, live);
  if (is_open_list && is_total) {
    std::vector<Variable*> others = live;
    std::erase(others, variable_of(*match.subject));
    if (count_packs(scope, others) == 0) return branch_on_pack(scope, match, others);
  }

  // A type that fails to match is reported once, so that all calls can share the class.
  const Passage passage = passing(scope, Form::Class, live,
                                  matches_cpp(match) ? std::vector<Expr*>() : blocks_of(match));
  const bool is_pack = is_over(match, Shape::List) && (subject.is_open() || subject.is_pack);
  const Node chosen = is_pack ? scope.pack(subject) : selector_of(scope, match);
  const std::string name = fresh_name("case");
  unit_.write(cpp::declare_class(name).for_any(
      passage.general + cpp::Parameters{{parameter_kind(subject_sort(match))}}));
  Outcome outcome;
  write_arms(name, passage, {}, match, is_pack, outcome);
  return result_of_class(name, passage.arguments + Nodes{chosen}, outcome);
}

Term BlockWriter::branch_on_literal(Scope& scope, Case& match, Segments elements) {
  const Arm arm = arm_for(match, elements.empty() ? 0 : 1);
  // No value that the program can make arrives here, so any will do.
  if (!arm.body) return result_of(instance("number", {cpp::integer(0)}), {});
  if (arm.fields.empty()) return write(scope, arm.body);
  const bool has_head = scope.bind(arm.fields[0], {elements.front().element});
  elements.erase(elements.begin());
  const bool has_tail = scope.bind(arm.fields[1], open_list(std::move(elements)));
  return has_head && has_tail ? write(scope, arm.body) : continue_named(scope, arm.body);
}

Term BlockWriter::choose_alias(const Value& condition, const Nodes& arguments, cpp::Item if_true,
                               cpp::Item if_false, const Outcome& outcome) {
  const std::string name = fresh_name("if");
  unit_.write(cpp::define_class(name, {std::move(if_true)}).for_any({{"bool"}}));
  unit_.write(
      cpp::define_class(name, {std::move(if_false)}).for_any({}).matching({cpp::boolean(false)}));
  return result_of(alias_in(instance(name, {condition.node}), "of", arguments), outcome);
}

Term BlockWriter::branch_on_truth(Scope& scope, Case& match, const std::vector<Variable*>& live) {
  const Passage passage = passing(scope, Form::Alias, live, blocks_of(match));
  const Value condition = scope.later(Leaves(scope).as(Sort::Bool, *match.subject));
  Outcome outcome;
  const auto arm = [&](std::uint32_t tag) -> cpp::Item {
    Scope inner = passage.enter();
    return alias("of", close(inner, arm_for(match, tag).body, outcome)).for_any(passage.parameters);
  };
  cpp::Item if_true = arm(1);
  cpp::Item if_false = arm(0);
  return choose_alias(condition, passage.arguments, std::move(if_true), std::move(if_false),
                      outcome);
}

Term BlockWriter::branch_on_pack(Scope& scope, Case& match, const std::vector<Variable*>& live) {
  Passage passage(scope, Form::Alias);
  for (Variable* variable : live) passage.pass(variable);
  if (reports_failure(scope, blocks_of(match))) passage.pass_call();
  const Segments elements = *Leaves(scope).term(*match.subject).segments;
  Value model = model_of(elements);
  model.is_pack &= !unit_.keeps_cells;
  const char* kind = parameter_kind(model.sort);
  Outcome outcome;
  const auto arm = [&](std::uint32_t tag) -> cpp::Item {
    const Arm taken = arm_for(match, tag);
    const std::span<Variable*> fields = taken.fields;
    const auto spelt = [&](std::size_t i) {
      return fields.empty() ? unit_.fresh_local("element") : unit_.name(fields[i]);
    };
    cpp::Parameters more{{kind, spelt(0)}};
    if (tag == 1) more.push_back({kind, spelt(1)});
    more.back().is_pack = true;
    Scope inner = passage.enter(more);
    Segments whole;
    if (tag == 1) {
      Value head = model;
      head.node = cpp::local(more[0].name);
      const Term tail = pack_named(more[1].name, model);
      whole = {{head}, tail.segments->front()};
      if (!fields.empty()) inner.set(fields[0], {head});
      if (!fields.empty()) inner.set(fields[1], tail);
    }
    if (Variable* subject = variable_of(*match.subject)) inner.set(subject, open_list(whole));
    return alias("of", close(inner, taken.body, outcome)).for_any(passage.parameters + more);
  };
  cpp::Item if_true = arm(1);
  cpp::Item if_false = arm(0);
  const Value condition{binary(length_of(elements).node, "!=", cpp::integer(0))};
  return choose_alias(condition, passage.arguments + scope.spread(elements, model.sort),
                      std::move(if_true), std::move(if_false), outcome);
}

void BlockWriter::write_arms(const std::string& name, const Passage& passage, const Nodes& flags,
                             const Case& match, bool is_pack, Outcome& outcome) {
  const auto matching = [&](const Node& subject) {
    return passage.pattern + flags + Nodes{subject};
  };
  // Taking the head off a pack copies the rest. That is no loss if the rest is expanded anyway, or
  // if it happens only a few times.
  const Arm with_head = is_over(match, Shape::List) ? arm_for(match, 1) : Arm{};
  const bool expands_tail =
      !with_head.fields.empty() && unit_.uses.of(with_head.fields[1]).is_packed;
  const bool peels = is_pack && cycle_.depth == Cycle::Depth::Plain ? true : expands_tail;

  for (const auto& [constructor, variables, body] : match.arms) {
    if (constructor->pattern) {
      write_quoted_arm(name, passage, flags, {constructor, variables, body}, outcome);
      continue;
    }
    cpp::Parameters fields;
    for (const Variable* variable : variables) fields.push_back({"class", unit_.name(variable)});
    const bool is_peeled = peels && !variables.empty();
    if (is_peeled) fields.back().is_pack = true;
    Node pattern = unit_.spelling.construct(*constructor, names_of(fields), cpp::local("Dummy"));
    if (constructor->shape() == Shape::Boolean) pattern = cpp::boolean(constructor->tag != 0);
    if (is_peeled || (peels && is_pack)) pattern = instance("list", names_of(fields));

    Scope scope = passage.enter(fields);
    for (Variable* variable : variables) scope.set(variable, {{cpp::local(unit_.name(variable))}});
    if (is_peeled) scope.set(variables[1], pack_named(fields[1].name));
    if (unit_.spelling.has_dummy(*constructor)) fields.push_back({"class", "Dummy"});
    unit_.write(define(name, std::move(scope), body, outcome)
                    .for_any(passage.parameters + fields)
                    .matching(matching(pattern)));
  }
  if (match.otherwise) write_last_arm(name, passage, flags, match, outcome);
  if (is_over(match, Shape::List) && (!peels || !is_pack))
    write_other_form(name, passage, flags, match, is_pack, peels);
}

void BlockWriter::write_last_arm(const std::string& name, const Passage& passage,
                                 const Nodes& flags, const Case& match, Outcome& outcome) {
  Scope scope = passage.enter();
  check_constructor(scope, match, cpp::local("Other"));
  cpp::Item other = define(name, std::move(scope), match.otherwise, outcome)
                        .for_any(passage.parameters +
                                 cpp::Parameters{{parameter_kind(subject_sort(match)), "Other"}});
  // With nothing else to match, this arm is the primary template. After C++ patterns it takes any
  // flags too, or the compiler would have to rank it against the arm that matches, at each call.
  if (passage.has_patterns() || (!flags.empty() && !matches_cpp(match))) {
    other.pattern = passage.pattern + flags + Nodes{cpp::local("Other")};
  } else {
    other.parameters->insert(other.parameters->end() - 1, flags.size(), {"bool"});
  }
  unit_.write(std::move(other));
}

/// The arms of a list take it as a pack or as cells. This converts one that comes in the other
/// form.
void BlockWriter::write_other_form(const std::string& name, const Passage& passage,
                                   const Nodes& flags, const Case& match, bool is_pack,
                                   bool peels) {
  const Nodes common = passage.pattern + flags;
  const auto forward = [&](const cpp::Parameters& more, const Node& from, const Node& to) {
    unit_.write(cpp::define_class(name, {}, instance(name, common + Nodes{to}))
                    .for_any(passage.parameters + more)
                    .matching(common + Nodes{from}));
  };
  if (peels) {
    const cpp::Parameters parts{{"class", "Head"}, {"class", "Tail"}};
    const Node cell = instance("cons", names_of(parts));
    forward(parts, cell,
            type_in(unit_.spelling.runtime("pack", "pack", {cpp::name("list"), cell})));
    if (arm_for(match, 0).constructor) forward({}, instance("list", {}), cpp::name("nil"));
  } else if (!unit_.keeps_cells || is_pack) {
    const cpp::Parameters all{{"class", "Elements", true}};
    const Node linker =
        unit_.spelling.runtime("cells", "linker", {count_of(cpp::pack("Elements"))});
    forward(all, instance("list", names_of(all)),
            alias_in(linker, "of", Nodes{cpp::name("nil")} + names_of(all)));
  }
}

}  // namespace lmf::templates
