// Each function is a class template: one for its direct form, and one as a state of the machine if
// it may recurse.
#include "tuned/routines.hpp"

#include <absl/strings/str_cat.h>

#include <ranges>

#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "tuned/blocks.hpp"
#include "tuned/leaves.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using cpp::instance;
using cpp::Node;
using cpp::Nodes;
using Depth = Cycle::Depth;

/// The routine's parameters, as those who call it have them.
Scope scope_of(Unit& unit, const Routine& routine, Protocol protocol) {
  Scope scope(unit, Scope::Form::Alias, protocol);
  scope.depth = 0;
  scope.cycle = routine.cycle;
  for (std::size_t i = 0; i < routine.sorts.size(); ++i) {
    Variable* parameter = routine.lambda->parameters[i];
    scope.note({parameter_kind(routine.sorts[i]), unit.name(parameter)});
    scope.set(parameter, {{cpp::local(unit.name(parameter)), routine.sorts[i]}});
  }
  return scope;
}

/// Writes one function in one form.
class RoutineWriter {
 public:
  RoutineWriter(Unit& unit, const Routine& routine, Protocol protocol, Node returns)
      : unit_(unit),
        routine_(routine),
        protocol_(protocol),
        name_(returns ? unit.state(routine) : unit.direct(routine)),
        blocks_(unit, routine, std::move(returns)) {}

  /// The primary template, which the other functions of the cycle can then name.
  void declare() {
    unit_.writing = routine_.lambda->span;
    if (protocol_ == Protocol::None && !routine_.selects) return;
    Scope outside = scope_of(unit_, routine_, protocol_);
    cpp::Parameters parameters = unopened(outside).parameters;
    const Nodes own =
        names_of({parameters.begin() + std::ssize(parameters_of(protocol_)), parameters.end()});
    if (protocol_ == Protocol::Fuel)
      parameters.push_back({"bool", "", false, binary(cpp::local("fuel"), ">", cpp::integer(0))});
    if (routine_.selects) {
      const auto& match = routine_.lambda->body->cast<Case>();
      parameters.push_back(
          {parameter_kind(subject_sort(match)), "", false, selector_of(outside, match)});
      if (const Arm* arm = arm_that_matches())
        parameters.push_back({"class", "", false, selector_of(outside, arm->body->cast<Case>())});
    }
    if (protocol_ == Protocol::Fuel && routine_.selects &&
        (matches_cpp(routine_.lambda->body->cast<Case>()) || arm_that_matches())) {
      unit_.write(cpp::declare_class(name_).for_any(parameters));
      return define_without_fuel(parameters, own);
    }
    // The specializations are for when there is fuel left.
    unit_.write((protocol_ == Protocol::Fuel
                     ? cpp::define_class(name_, {}, unit_.run(routine_, own))
                     : cpp::declare_class(name_))
                    .for_any(parameters));
  }

  std::optional<Shortcut> define(bool is_exported) {
    unit_.writing = routine_.lambda->span;
    Expr* body = routine_.lambda->body;
    Scope outside = scope_of(unit_, routine_, protocol_);
    const std::span<Variable*> all = routine_.lambda->parameters;
    const Passage passage = protocol_ == Protocol::None && !routine_.selects
                                ? blocks_.into_class(outside, body, {all.begin(), all.end()})
                                : unopened(outside);
    const Nodes fuel_left = protocol_ == Protocol::Fuel ? Nodes{cpp::boolean(true)} : Nodes{};
    BlockWriter::Outcome ignored;
    if (const Arm* matching = arm_that_matches()) {
      for (const Arm& arm : body->cast<Case>().arms) {
        const Nodes flags = fuel_left + Nodes{cpp::boolean(arm.constructor->tag != 0)};
        &arm == matching
            ? blocks_.write_arms(name_, passage, flags, arm.body->cast<Case>(), false, ignored)
            : unit_.write(blocks_.define(name_, passage.enter(), arm.body, ignored)
                              .for_any(passage.parameters + cpp::Parameters{{"class", "Other"}})
                              .matching(passage.pattern + flags + Nodes{cpp::local("Other")}));
      }
      return std::nullopt;
    }
    if (routine_.selects) {
      blocks_.write_arms(name_, passage, fuel_left, body->cast<Case>(), false, ignored);
      return std::nullopt;
    }

    if (const std::vector<Variable*> lists = zipped_arguments(); is_exported && lists.size() > 1) {
      define_for_one_length(passage, lists);
      return std::nullopt;
    }

    std::optional<Shortcut> shortcut;
    cpp::Item item = cpp::gap();
    if (is_exported && routine_.result != Sort::Any && passage.has_patterns()) {
      Scope inside = passage.enter({}, Scope::Form::Alias);
      Nodes arguments = passage.pattern;
      for (std::size_t i = 0; i < all.size(); ++i) {
        if (routine_.sorts[i] != Sort::Any)
          arguments[i] = inside.boxed(routine_.sorts[i], {{arguments[i], routine_.sorts[i]}});
      }
      inside.call = arguments.size() == 1 ? arguments[0] : instance("list", arguments);
      Term result = blocks_.write(inside, body);
      if (passage.check) {
        const Node other = routine_.result == Sort::Int ? cpp::integer(0) : cpp::boolean(false);
        result = {{conditional(passage.check, inside.as(routine_.result, result).node, other),
                   routine_.result}};
      }
      shortcut = {passage.parameters, passage.pattern, inside.as(routine_.result, result).node};
      item = cpp::define_class(name_, {alias("type", inside.boxed(routine_.result, result))});
    } else {
      item = blocks_.define(name_, passage.enter(), body, ignored);
    }
    item.parameters = passage.parameters;
    if (passage.has_patterns()) unit_.write(passage.primary(name_));
    if (passage.has_patterns() || !fuel_left.empty()) item.pattern = passage.pattern + fuel_left;
    unit_.write(std::move(item));
    return shortcut;
  }

 private:
  /// For a function whose primary template is its last arm.
  void define_without_fuel(cpp::Parameters parameters, const Nodes& own) {
    const auto has_fuel = parameters.begin() + std::ssize(own) + 1;
    for (auto selector = has_fuel; selector != parameters.end(); ++selector)
      *selector = {selector->kind, unit_.fresh_local("selector")};
    Nodes pattern = names_of(parameters);
    pattern[own.size() + 1] = cpp::boolean(false);
    parameters.erase(has_fuel);
    unit_.write(cpp::define_class(name_, {}, unit_.run(routine_, own))
                    .for_any(parameters)
                    .matching(pattern));
  }

  /// If the body is an `if` with a match of a parameter as one arm, that arm. One class can then
  /// make both choices.
  const Arm* arm_that_matches() const {
    const auto* test = routine_.selects ? &routine_.lambda->body->cast<Case>() : nullptr;
    if (!test || subject_sort(*test) != Sort::Bool || test->arms.size() != 2) return nullptr;
    const auto found = std::ranges::find_if(test->arms, [](const Arm& arm) {
      const auto* match = arm.body->as<Case>();
      return match && matches_cpp(*match) && match->subject->is<Use>();
    });
    return found == test->arms.end() ? nullptr : &*found;
  }

  /// The parameters that are lists from C++, and are at once cut to the length of the shortest.
  std::vector<Variable*> zipped_arguments() const {
    absl::flat_hash_map<const Variable*, Variable*> sources;
    std::vector<Variable*> lists;
    for (Expr* block = routine_.lambda->body; protocol_ == Protocol::None && block->is<Let>();
         block = block->cast<Let>().body) {
      const Let& let = block->cast<Let>();
      const Intrinsic intrinsic = intrinsic_of(*let.value);
      if (intrinsic == Intrinsic::None) continue;
      Variable* last = variable_of(*let.value->cast<Foreign>().arguments.back());
      const bool is_from_cpp =
          intrinsic == Intrinsic::FromList || intrinsic == Intrinsic::FromSequence;
      if (is_from_cpp && std::ranges::count(routine_.lambda->parameters, last) > 0)
        sources[let.variable] = last;
      if (intrinsic == Intrinsic::Take && sources.contains(last))
        lists.push_back(sources.extract(last).mapped());
    }
    return lists;
  }

  /// Lists that go together are nearly always of one length, and then need no cutting. Others go on
  /// to a second class.
  void define_for_one_length(const Passage& any_lengths, const std::vector<Variable*>& lists) {
    const auto write = [&](const std::string& name, const Passage& passage) {
      BlockWriter::Outcome ignored;
      unit_.write(blocks_.define(name, passage.enter(), routine_.lambda->body, ignored)
                      .for_any(passage.parameters)
                      .matching(passage.pattern));
    };
    const std::string uneven = unit_.names.fresh(routine_.variable->name.text(), "uneven");
    unit_.write(any_lengths.primary(uneven));
    write(uneven, any_lengths);
    Passage one_length = any_lengths;
    one_length.assume_one_length(lists);
    unit_.write(cpp::define_class(name_, {}, instance(uneven, names_of(any_lengths.general)))
                    .for_any(one_length.general));
    write(name_, one_length);
  }

  Passage unopened(Scope& outside) {
    Passage passage(outside, Scope::Form::Class);
    for (Variable* parameter : routine_.lambda->parameters) passage.pass(parameter);
    return passage;
  }

  Unit& unit_;
  const Routine& routine_;
  Protocol protocol_;
  std::string name_;
  BlockWriter blocks_;
};

cpp::Item describe(const Unit& unit, const Routine& routine, const Export* exported) {
  const std::string_view signature = exported ? exported->signature : "";
  constexpr std::size_t longest_signature = 300;
  const std::string place = location(unit.sources, routine.lambda->span);
  return cpp::comment(absl::StrCat(escaped(routine.variable->name.text()),
                                   signature.empty() ? "" : " : ",
                                   escaped(signature.substr(0, longest_signature)), "  (",
                                   place.empty() ? "generated" : place, ")"));
}

/// The template whose specializations are the rests of the cycle's blocks.
Node declare_returns(Unit& unit, const Cycle& cycle) {
  const std::string name = unit.names.fresh(cycle.routines[0]->variable->name.text(), "return");
  if (cycle.is_general()) {
    unit.write(cpp::declare_class(name).for_any({{"class"}, {"class"}, {"word"}, {"class"}}));
  } else {
    Node value = cpp::local("Value");
    if (cycle.returned == Sort::Int) value = instance("number", {value});
    unit.write(cpp::define_class(name, {alias("next", instance("done", {value}))})
                   .for_any({{"class"}, {parameter_kind(cycle.returned), "Value"}}));
  }
  return cpp::name(name);
}

}  // namespace

std::optional<Shortcut> write_cycle(Unit& unit, const Cycle& cycle,
                                    SideTable<const Export*>& exports) {
  unit.writing = cycle.routines[0]->lambda->span;
  unit.write(cpp::gap());
  for (const Routine* routine : cycle.routines)
    unit.write(describe(unit, *routine, exports[routine->variable->name]));
  std::vector<RoutineWriter> writers;
  const auto add = [&](Protocol protocol, const Node& returns) {
    for (const Routine* routine : cycle.routines)
      writers.emplace_back(unit, *routine, protocol, returns);
  };
  if (cycle.depth != Depth::Plain) {
    unit.spelling.use(cycle.is_general() ? "frames" : "machine");
    add(cycle.is_general() ? Protocol::General : Protocol::Local, declare_returns(unit, cycle));
  }
  if (cycle.depth != Depth::Stepped)
    add(cycle.depth == Depth::Plain ? Protocol::None : Protocol::Fuel, {});
  for (RoutineWriter& writer : writers) writer.declare();
  std::optional<Shortcut> shortcut;
  for (RoutineWriter& writer : std::views::reverse(writers))
    shortcut = writer.define(exports[cycle.routines[0]->variable->name] != nullptr);
  return shortcut;
}

}  // namespace lmf::templates
