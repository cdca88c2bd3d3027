// A block is a class template, and a case is the partial specializations of one. As a state of
// the machine, a block also ends at each call that might nest: the rest of it is a specialization
// of the cycle's `return` template, for a frame that holds the variables still needed.
#include "tuned/routines.hpp"

#include <absl/strings/str_cat.h>

#include <numeric>
#include <ranges>

#include "boundary/intrinsics.hpp"
#include "tuned/liveness.hpp"
#include "tuned/members.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Strings = std::vector<std::string>;

enum class Mode : std::uint8_t { Direct, Machine };

struct Parameter {
  Variable* variable;
  Sort sort;
};
using Parameters = std::vector<Parameter>;

Strings operator+(Strings first, const Strings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

std::string head(const Strings& declarations, const std::string& name) {
  return instance("template ", declarations) + " struct " + name;
}

bool is_over(const Case& match, Shape shape) {
  return !match.arms.empty() && match.arms[0].constructor->shape() == shape;
}

Sort subject_sort(const Case& match) {
  return is_over(match, Shape::Boolean) ? Sort::Bool : Sort::Any;
}

/// Writes one function in one mode.
class RoutineWriter {
 public:
  RoutineWriter(Unit& unit, Locals& locals, const Routine& routine, Mode mode, std::string returns)
      : unit_(unit),
        locals_(locals),
        routine_(routine),
        cycle_(*routine.cycle),
        mode_(mode),
        returns_(std::move(returns)),
        name_(mode == Mode::Direct ? unit.direct(routine) : unit.state(routine)) {
    for (Variable* variable : routine.lambda->parameters) {
      parameters_.push_back({variable, routine.sorts[parameters_.size()]});
    }
    if (mode == Mode::Machine) {
      context_ = cycle_.is_general() ? Strings{"Then", "Memo"} : Strings{"Then"};
    } else if (cycle_.depth != Cycle::Depth::Plain) {
      context_ = {"fuel"};
    }
  }

  /// The primary template, which the other functions of the cycle can then name.
  void declare() {
    if (cycle_.depth == Cycle::Depth::Plain && !routine_.selects) return;
    Strings declared = declarations(parameters_);
    if (is_fuelled()) declared.emplace_back("bool = (fuel > 0)");
    if (routine_.selects) {
      const auto& match = routine_.lambda->body->cast<Case>();
      Members members = enter(parameters_);
      declared.push_back(
          absl::StrCat(parameter_kind(subject_sort(match)), " = ",
                       members.as(subject_sort(match), members.term(*match.subject)).text));
    }
    if (!is_fuelled()) return unit_.write(head(declared, name_) + ";\n");
    unit_.spelling.use(cycle_.is_general() ? "frames" : "machine");
    const Strings start = cycle_.is_general() ? Strings{"halt", "no_memo"} : Strings{"halt"};
    unit_.write(absl::StrCat(head(declared, name_), "\n    : run<",
                             instance(unit_.state(routine_), start + names(parameters_)),
                             "> {};\n"));
  }

  void define() {
    Expr* body = routine_.lambda->body;
    liveness_.emplace(unit_.flat.program.context, *body);
    const Strings fuel_left = is_fuelled() ? Strings{"true"} : Strings{};
    if (routine_.selects) return write_arms(name_, parameters_, fuel_left, body->cast<Case>(), 1);
    const std::string specialized =
        is_fuelled() ? instance(name_, context_ + names(parameters_) + fuel_left) : name_;
    write_class(declarations(parameters_), specialized, parameters_, body, 1);
  }

 private:
  bool is_fuelled() const { return mode_ == Mode::Direct && !context_.empty(); }

  // --- Template parameters ---

  Strings names(const Parameters& parameters) {
    Strings spelt;
    for (const Parameter& parameter : parameters) spelt.push_back(locals_.name(parameter.variable));
    return spelt;
  }

  Strings own_declarations(const Parameters& parameters) {
    Strings declared;
    for (const auto& [variable, sort] : parameters) {
      declared.push_back(absl::StrCat(parameter_kind(sort), " ", locals_.name(variable)));
    }
    return declared;
  }

  Strings declarations(const Parameters& parameters) {
    Strings declared;
    for (const std::string& name : context_)
      declared.push_back((is_fuelled() ? "int " : "class ") + name);
    return declared + own_declarations(parameters);
  }

  /// Starts a class whose template has `parameters`.
  Members enter(const Parameters& parameters) {
    for (const auto& [variable, sort] : parameters) {
      locals_.term(variable) = {locals_.name(variable), sort, true};
    }
    const std::string anchor =
        context_.empty() ? locals_.name(parameters[0].variable) : context_[0];
    const bool is_type = context_.empty() ? parameters[0].sort == Sort::Any : !is_fuelled();
    return {unit_, locals_, substitute(is_type ? "zero_for<$1>" : "($1 - $1)", {anchor})};
  }

  /// Those of `scope` that `rest` uses, and what they are in the class being written.
  std::pair<Parameters, std::vector<Term>> needed(const std::vector<Variable*>& scope,
                                                  const std::vector<Expr*>& rest) {
    std::pair<Parameters, std::vector<Term>> live;
    for (Variable* variable : scope) {
      if (!bundle_levels_.contains(variable) &&
          std::none_of(rest.begin(), rest.end(),
                       [&](const Expr* block) { return liveness_->is_used(variable, block); })) {
        continue;
      }
      live.first.push_back({variable, locals_.term(variable).sort});
      live.second.push_back(locals_.term(variable));
    }
    return live;
  }

  // --- Blocks ---

  void write_class(const Strings& declared, const std::string& name, const Parameters& parameters,
                   Expr* block, int depth) {
    unit_.flat.program.context.check_stack(block->span);
    Members members = enter(parameters);
    std::vector<Variable*> scope;
    for (const Parameter& parameter : parameters) scope.push_back(parameter.variable);
    for (; block->is<Let>() && !suspends(*block->cast<Let>().value);
         block = block->cast<Let>().body) {
      const auto& let = block->cast<Let>();
      members.bind(let.variable,
                   evaluate(members, *let.value, depth, unit_.plan.sort(let.variable)));
      scope.push_back(let.variable);
    }
    const std::string last = block->is<Let>() ? call_and_resume(members, block->cast<Let>(), scope)
                             : unit_.flat.branches(*block)
                                 ? branch(members, block->cast<Case>(), scope, depth)
                                 : finish(members, *block, depth);
    unit_.write(head(declared, name) +
                members.close((mode_ == Mode::Direct ? "using type = " : "using next = ") + last));
  }

  bool needs_fuel(const Step& step) {
    if (!step.callee) return step.kind != Step::Kind::Leaf;
    const Cycle* called = unit_.plan.routine(step.callee).cycle;
    return called == &cycle_ || called->depth == Cycle::Depth::Open;
  }

  bool suspends(Expr& expr) {
    return mode_ == Mode::Machine && needs_fuel(unit_.flat.step_of(expr));
  }

  Term evaluate(Members& members, Expr& expr, int depth, Sort used_as = Sort::Any) {
    const Step step = unit_.flat.step_of(expr);
    if (step.kind == Step::Kind::Leaf && used_as != Sort::Any && expr.is<Apply>() &&
        is_assumed(*expr.cast<Apply>().function)) {
      return members.assumed_constant(expr.cast<Apply>(), used_as);
    }
    if (step.kind == Step::Kind::Leaf) return members.term(expr);
    if (!needs_fuel(step)) return members.sealed(step);
    // Calls that reach the same arguments by different ways should arrive with the same fuel,
    // or the compiler would not see that they are the same.
    std::int64_t cost = step.kind == Step::Kind::Call ? depth : depth + 1;
    if (cycle_.repeats_calls) cost *= std::max<std::int64_t>(1, unit_.plan.descent(step));
    return members.nested(step, absl::StrCat("fuel - ", cost));
  }

  std::string finish(Members& members, Expr& expr, int depth) {
    if (suspends(expr)) return transfer(members, unit_.flat.step_of(expr), "Then");
    if (mode_ == Mode::Machine && expr.is<Primitive>() &&
        info(expr.cast<Primitive>().operation).effect == Effect::Fails) {
      return "done<failure<" + members.failure(expr.cast<Primitive>()) + ">>";
    }
    std::string value =
        members
            .as(mode_ == Mode::Direct ? Sort::Any : cycle_.returned, evaluate(members, expr, depth))
            .text;
    if (mode_ == Mode::Direct) return value;
    return instance(cycle_.is_general() ? "resume" : returns_, context_ + Strings{value});
  }

  // --- Cases ---

  std::string branch(Members& members, Case& match, const std::vector<Variable*>& scope,
                     int depth) {
    std::vector<Expr*> arms;
    for (const Arm& arm : match.arms) arms.push_back(arm.body);
    if (match.otherwise) arms.push_back(match.otherwise);
    auto [parameters, arguments] = needed(scope, arms);
    // A specialization without parameters would be evaluated as the header is read.
    if (context_.empty() && parameters.empty()) {
      parameters.push_back({unit_.flat.program.fresh("zero"), Sort::Int});
      arguments.push_back({members.zero(), Sort::Int, true});
    }
    arguments.push_back(members.as(subject_sort(match), members.term(*match.subject)));

    const std::string name = unit_.names.fresh(routine_.variable->name.text(), "case");
    unit_.write(
        head(declarations(parameters) + Strings{parameter_kind(subject_sort(match))}, name) +
        ";\n");
    std::string chosen = mode_ == Mode::Direct ? members.result_of(name, context_, arguments).text
                                               : instance(name, texts(arguments, context_));
    write_arms(name, parameters, {}, match, depth + 1);
    return chosen;
  }

  void write_arms(const std::string& name, const Parameters& parameters, const Strings& flags,
                  Case match, int depth) {
    const auto specialized = [&](const std::string& pattern) {
      return instance(name, context_ + names(parameters) + flags + Strings{pattern});
    };
    // The fewer the specializations, the sooner one is chosen.
    if (is_over(match, Shape::Boolean) && match.arms.size() == 2 && flags.empty()) {
      match.otherwise = match.arms[1].body;
      match.arms = match.arms.first(1);
    }
    for (const auto& [constructor, variables, body] : match.arms) {
      Parameters fields;
      for (Variable* variable : variables) fields.push_back({variable, Sort::Any});
      Parameters all = parameters;
      all.insert(all.end(), fields.begin(), fields.end());
      const Strings dummy =
          unit_.spelling.has_dummy(*constructor) ? Strings{"class Dummy"} : Strings{};
      const std::string pattern =
          constructor->shape() == Shape::Boolean
              ? (constructor->tag != 0 ? "true" : "false")
              : unit_.spelling.construct(*constructor, names(fields), "Dummy");
      write_class(declarations(all) + dummy, specialized(pattern), all, body, depth);
    }
    if (match.otherwise) write_otherwise(name, parameters, flags, match, depth);
    if (unit_.spelling.is_module() && is_over(match, Shape::List)) {
      unit_.spelling.use("cells");
      unit_.write(absl::StrCat(head(declarations(parameters) + Strings{"class... Elements"},
                                    specialized("list<Elements...>")),
                               "\n    : ", specialized("typename cells<list<Elements...>>::type"),
                               " {};\n"));
    }
  }

  void write_otherwise(const std::string& name, const Parameters& parameters, const Strings& flags,
                       Case& match, int depth) {
    // Without flags to fix, this arm is the primary template.
    const Strings other{absl::StrCat(parameter_kind(subject_sort(match)), " Other")};
    const std::string specialized =
        flags.empty() ? name
                      : instance(name, context_ + names(parameters) + flags + Strings{"Other"});
    write_class(declarations(parameters) + other, specialized, parameters, match.otherwise, depth);
  }

  // --- Calls in the machine ---

  using Moves = std::vector<std::pair<const Variable*, Locals::Home>>;

  /// Gathers runs of the `saved` variables into tuples, and runs of those into larger ones; or a
  /// long row of calls would list every earlier result in each of its frames.
  Moves bundle(Members& members, Parameters& saved, std::vector<Term>& values) {
    constexpr std::size_t width = 16;
    Moves moves;
    Parameters kept;
    std::vector<Term> kept_values;
    const auto level = [&](std::size_t from_end) {
      const auto found = bundle_levels_.find(kept[kept.size() - from_end].variable);
      return found == bundle_levels_.end() ? 0 : found->second;
    };
    for (std::size_t next = 0; next < saved.size(); ++next) {
      kept.push_back(saved[next]);
      kept_values.push_back(values[next]);
      while (kept.size() >= width && level(width) == level(1)) {
        Variable* whole = unit_.flat.program.fresh("saved");
        const int above = level(1) + 1;
        bundle_levels_[whole] = above;
        Strings parts(width);
        for (std::size_t i = width; i-- > 0; kept.pop_back(), kept_values.pop_back()) {
          parts[i] = members.as(Sort::Any, kept_values.back()).text;
          moves.push_back({kept.back().variable, {whole, i}});
        }
        kept.push_back({whole, Sort::Any});
        kept_values.push_back({instance("tuple", parts), Sort::Any, true});
        unit_.spelling.use("element");
      }
    }
    saved = std::move(kept);
    values = std::move(kept_values);
    return moves;
  }

  std::string call_and_resume(Members& members, Let& let, const std::vector<Variable*>& scope) {
    auto [saved, values] = needed(scope, {let.body});
    const Moves moves = bundle(members, saved, values);
    const std::string frame = unit_.names.fresh(routine_.variable->name.text(), "then");
    unit_.write(head(Strings{"class Then"} + own_declarations(saved), frame) + ";\n");
    std::string then = instance(frame, texts(values, {"Then"}));
    if (cycle_.is_general()) then = instance("frame", {returns_, then});
    std::string call = transfer(members, unit_.flat.step_of(*let.value), then);

    Strings pattern = context_ + Strings{locals_.name(let.variable)};
    pattern[0] = instance(frame, Strings{"Then"} + names(saved));
    saved.push_back({let.variable, cycle_.returned});
    for (const auto& [variable, home] : moves) locals_.home(variable) = home;
    write_class(declarations(saved), instance(returns_, pattern), saved, let.body, 1);
    for (const auto& [variable, home] : moves) locals_.home(variable) = {};
    return call;
  }

  /// The state that takes `step` and returns to `then`.
  std::string transfer(Members& members, const Step& step, const std::string& then) {
    Strings context = context_;
    context[0] = then;
    if (step.kind == Step::Kind::Call) return call(members, step, context);
    const Strings operands = texts(members.types(step.arguments),
                                   {members.as(Sort::Any, members.term(*step.subject)).text});
    unit_.spelling.use(step.kind == Step::Kind::Map ? "mapping" : "call");
    if (step.kind == Step::Kind::Force) return instance("forcing", context + operands);
    if (step.kind == Step::Kind::Unknown) {
      return instance("calling",
                      context + Strings{std::to_string(step.arguments.size())} + operands);
    }
    return instance(
        "mapping",
        context + Strings{unit_.state_entry(unit_.plan.routine(step.callee))} + operands);
  }

  std::string call(Members& members, const Step& step, Strings context) {
    const Routine& callee = unit_.plan.routine(step.callee);
    const std::vector<Term> arguments = members.arguments(callee, step.arguments);
    const std::string& state = unit_.state(callee);
    const bool is_repeated =
        callee.cycle == &cycle_ && cycle_.repeats_calls && context[0] != "Then";
    if (!is_repeated && !(cycle_.is_general() && unit_.flat.is_constant(step.callee)))
      return instance(state, texts(arguments, context));

    unit_.spelling.use("recall");
    std::string hash = "hash_of(" + std::to_string(std::accumulate(state.begin(), state.end(), 0));
    for (const Term& argument : arguments) {
      if (argument.sort == Sort::Int) absl::StrAppend(&hash, ", ", argument.text);
    }
    const std::string key = instance(state, texts(arguments, {"halt", "halt"}));
    context[0] = instance("remember_call", {hash + ")", key, context[0]});
    return instance("recall", context + Strings{instance(state, texts(arguments, context))});
  }

  Unit& unit_;
  Locals& locals_;
  const Routine& routine_;
  const Cycle& cycle_;
  Mode mode_;
  /// The template to which the cycle's states return.
  std::string returns_;
  std::string name_;
  Parameters parameters_;
  /// The parameters that every template starts with.
  Strings context_;
  std::optional<Liveness> liveness_;
  absl::flat_hash_map<const Variable*, int> bundle_levels_;
};

class CycleWriter {
 public:
  explicit CycleWriter(Unit& unit) : unit_(unit) {
    for (const Export& exported : unit.flat.program.exports)
      signatures_[exported.name] = exported.signature;
  }

  void write(const Cycle& cycle) {
    locals_.start_cycle();
    unit_.write("\n");
    for (const Routine* routine : cycle.routines) describe(*routine);
    std::vector<RoutineWriter> writers;
    if (cycle.depth != Cycle::Depth::Plain) {
      const std::string returns = declare_returns(cycle);
      for (const Routine* each : cycle.routines)
        writers.emplace_back(unit_, locals_, *each, Mode::Machine, returns);
    }
    for (const Routine* each : cycle.routines)
      writers.emplace_back(unit_, locals_, *each, Mode::Direct, "");
    for (RoutineWriter& writer : writers) writer.declare();
    for (RoutineWriter& writer : std::views::reverse(writers)) writer.define();
  }

 private:
  void describe(const Routine& routine) {
    constexpr std::size_t longest_signature = 300;
    const std::string_view signature =
        signatures_[routine.variable->name].substr(0, longest_signature);
    const std::string place = location(unit_.sources, routine.lambda->span);
    unit_.write(absl::StrCat("// ", escaped(routine.variable->name.text()),
                             signature.empty() ? "" : " : ", escaped(signature), "  (",
                             place.empty() ? "generated" : place, ")\n"));
  }

  std::string declare_returns(const Cycle& cycle) {
    std::string name = unit_.names.fresh(cycle.routines[0]->variable->name.text(), "return");
    if (cycle.is_general()) {
      unit_.write(head({"class Frame", "class Memo", "class Value"}, name) + ";\n");
    } else if (cycle.returned == Sort::Any) {
      unit_.write(head({"class Frame", "class Value"}, name) + " { using next = done<Value>; };\n");
    } else {
      unit_.write(absl::StrCat(head({"class Frame", "word value"}, name), " { using next = done<",
                               unit_.spelling.box(Sort::Int, "value"), ">; };\n"));
    }
    return name;
  }

  Unit& unit_;
  Locals locals_;
  SideTable<std::string_view> signatures_;
};

}  // namespace

void write_routines(Unit& unit) {
  CycleWriter writer(unit);
  for (const Cycle& cycle : unit.plan.cycles) writer.write(cycle);
}

}  // namespace lmf::templates
