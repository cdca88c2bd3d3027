#include "counters.hpp"

#include <utility>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::strictness {
namespace {

using namespace core;

class Counters {
 public:
  explicit Counters(Program& program) : program_(program) {
    for (const auto& [variable, value] : program.definitions) {
      functions_[variable] = value->as<Lambda>();
      for (const Variable* parameter : parameters_of(variable)) facts_[parameter].counts = true;
    }
  }

  void run() {
    for (const Export& exported : program_.exports) refute_all(exported.variable);
    for (const Binding& definition : program_.definitions) note_calls(*definition.value);
    while (!refuted_.empty()) {
      const Variable* last = refuted_.back();
      refuted_.pop_back();
      for (const Variable* each : std::exchange(facts_[last].flows_to, {})) refute(each);
    }
    for (const auto& [variable, value] : program_.definitions) {
      for (Variable* parameter : parameters_of(variable)) {
        if (!facts_[parameter].counts) continue;
        Expr*& body = functions_[variable]->body;
        Expr* forced = program_.make<Force>(body->span, program_.use(parameter, body->span));
        body = program_.make<Let>(body->span, program_.fresh(parameter->name), forced, body);
      }
    }
  }

 private:
  struct Facts {
    /// Of a parameter: whether nothing yet speaks against it; and those that are computed from it.
    bool counts = false;
    std::vector<const Variable*> flows_to;
    /// Of the variable of a let.
    Expr* value = nullptr;
  };

  std::span<Variable*> parameters_of(const Variable* function) {
    return functions_[function] ? functions_[function]->parameters : std::span<Variable*>();
  }

  void refute(const Variable* parameter) {
    if (std::exchange(facts_[parameter].counts, false)) refuted_.push_back(parameter);
  }
  void refute_all(const Variable* function) {
    for (const Variable* parameter : parameters_of(function)) refute(parameter);
  }

  void note_calls(Expr& definition) {
    const Expr* called = nullptr;
    walk(program_.context, definition, [&](Expr& expr) {
      if (const auto* let = expr.as<Let>()) facts_[let->variable].value = let->value;
      if (expr.is<Use>() && &expr != called) refute_all(variable_of(expr));
      const auto* call = expr.as<Apply>();
      if (!call || !call->function->is<Use>()) return;
      called = call->function;
      std::size_t place = 0;
      for (const Variable* parameter : parameters_of(variable_of(*called))) {
        const bool is_given = place < call->arguments.size();
        if (!is_given || !is_count(*call->arguments[place], true, parameter, 0)) refute(parameter);
        ++place;
      }
    });
  }

  /// Whether `expr` is a count, or if `is_delay` the delay of one, given that the parameters which
  /// it reads are. It notes that those flow to `target`.
  bool is_count(Expr& expr, bool is_delay, const Variable* target, int depth) {
    constexpr int deepest = 16;
    constexpr std::int64_t largest_step = 256;
    const auto has_count = [&](Expr* part, bool as_delay) {
      return depth < deepest && is_count(*part, as_delay, target, depth + 1);
    };
    if (const Variable* variable = variable_of(expr)) {
      if (Expr* value = facts_[variable].value) return has_count(value, is_delay);
      facts_[variable].flows_to.push_back(target);
      return is_delay && facts_[variable].counts;
    }
    if (is_delay) return expr.is<Delay>() && has_count(expr.cast<Delay>().body, false);
    if (const auto* force = expr.as<Force>()) return has_count(force->delayed, true);
    if (const auto* let = expr.as<Let>()) {
      facts_[let->variable].value = let->value;
      return let->value->is<Force>() && has_count(let->value, false) && has_count(let->body, false);
    }
    if (const auto* literal = expr.as<Integer>())
      return literal->value >= -largest_step && literal->value <= largest_step;
    const auto* step = expr.as<Primitive>();
    return step && (step->operation == Operation::Add || step->operation == Operation::Subtract) &&
           step->operands[1]->is<Integer>() && has_count(step->operands[1], false) &&
           has_count(step->operands[0], false);
  }

  Program& program_;
  SideTable<Lambda*> functions_;
  SideTable<Facts> facts_;
  /// Those whose consequences are still to be drawn.
  std::vector<const Variable*> refuted_;
};

}  // namespace

void force_counters(Program& program) { Counters(program).run(); }

}  // namespace lmf::strictness
