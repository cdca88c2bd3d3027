// Copies a top-level function for the calls that know something about an argument: that it is a
// partial application of some top-level function, or a delay that has already been evaluated.
// The copy takes the parts that are not known and rebuilds the argument, for `simplify` to use.
#include <algorithm>
#include <map>

#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"
#include "lmf/side_table.hpp"

namespace lmf {
namespace {

using namespace core;

constexpr std::size_t largest_copied = 2000;
constexpr std::size_t largest_speculated = 20;

/// What a call knows about one argument.
struct Known {
  bool delayed = false;
  /// The function that the value is a partial application of, if that is known.
  Variable* function = nullptr;
  /// What the call still has to pass: that function's arguments, or else the value itself.
  /// Empty with no function, if nothing is known.
  std::vector<Expr*> parts;

  bool anything() const { return delayed || function; }
};

class Specializer {
 public:
  Specializer(Program& program, bool on_values) : program_(program), on_values_(on_values) {
    for (const auto& [variable, value] : program.definitions) {
      functions_[variable] = value->as<Lambda>();
      budget_ += 2 * size_up_to(*value, largest_copied);
    }
  }

  void run() {
    for (const Binding& definition : program_.definitions) {
      if (!definition.value->is<Lambda>()) continue;
      mark_used(definition.value->cast<Lambda>());
      unmark_counters(definition.variable, definition.value->cast<Lambda>());
    }
    // Copies are made from the functions as they were, so no call is changed until all are found.
    for (std::size_t next = 0; next < program_.definitions.size();) {
      walk(program_.context, *program_.definitions[next++].value, [&](Expr& expr) {
        if (const auto* let = expr.as<Let>()) bound_[let->variable] = see_through(let->value);
        if (auto* apply = expr.as<Apply>()) specialize(*apply);
      });
    }
    for (const auto& [call, replacement] : replacements_) {
      call->function = replacement.function;
      call->arguments = replacement.arguments;
    }
    remove_unreachable(program_);
  }

 private:
  /// Knowing an argument is of use only if the function forces it, calls it or passes it on.
  void mark_used(Lambda& function) {
    walk(program_.context, function, [&](Expr& expr) {
      if (!expr.is<Force>() && !expr.is<Apply>() && !expr.is<Delay>()) return;
      for_each_child(expr, [&](const Expr* child) {
        if (const Variable* variable = variable_of(*child)) used_[variable] = true;
      });
    });
  }

  /// A function that passes itself the delay of a sum, as `take` does its count, has that argument
  /// evaluated in its first call only. A copy for that one would just split the loop in two.
  void unmark_counters(const Variable* self, Lambda& function) {
    walk(program_.context, function, [&](Expr& expr) {
      const auto* call = expr.as<Apply>();
      if (!call || variable_of(*call->function) != self) return;
      for (std::size_t i = 0; i < std::min(call->arguments.size(), function.parameters.size());
           ++i) {
        const auto* delay = call->arguments[i]->as<Delay>();
        if (delay && delay->body->is<Primitive>()) used_[function.parameters[i]] = false;
      }
    });
  }

  /// What `expr` is known to evaluate to. The simplifier passes on the delay of a forced value,
  /// and a recursive call must still be seen to pass what its caller was given.
  Expr* see_through(Expr* expr) {
    if (const auto* force = expr->as<Force>()) {
      const auto* delay = see_through(force->delayed)->as<Delay>();
      return delay ? see_through(delay->body) : expr;
    }
    const Variable* variable = variable_of(*expr);
    return variable && bound_[variable] ? bound_[variable] : expr;
  }

  static bool is_copyable(const Expr* expr) {
    return is_atom(expr->is<Delay>() ? *expr->cast<Delay>().body : *expr);
  }

  /// Whether `expr` cannot fail and forces nothing that is not evaluated, so that it may as well
  /// be evaluated at the call. That keeps an accumulator from becoming a chain of delays.
  bool is_cheap(Expr& expr) {
    if (expr.is<Force>()) return is_atom(*see_through(&expr));
    if (!is_atom(expr) && !expr.is<Construct>() && !expr.is<Case>()) return false;
    bool cheap = true;
    for_each_child(expr, [&](Expr* child) { cheap = cheap && is_cheap(*child); });
    return cheap;
  }

  Known know(Expr* argument) {
    Expr* value = see_through(argument);
    const bool delayed = value->is<Delay>();
    if (delayed) value = value->cast<Delay>().body;

    Expr* closure = see_through(value);
    std::vector<Expr*> captured;
    if (const auto* apply = closure->as<Apply>()) {
      captured.assign(apply->arguments.begin(), apply->arguments.end());
      closure = apply->function;
    }
    Variable* function = variable_of(*closure);
    if (function && functions_[function] &&
        captured.size() < functions_[function]->parameters.size() &&
        std::all_of(captured.begin(), captured.end(), is_copyable)) {
      return {delayed, function, std::move(captured)};
    }
    if (on_values_ && delayed && size_up_to(*value, largest_speculated) < largest_speculated &&
        is_cheap(*value))
      return {true, nullptr, {value}};
    return {};
  }

  void specialize(Apply& call) {
    Variable* callee = variable_of(*call.function);
    const Lambda* function = callee ? functions_[callee] : nullptr;
    if (!function || function->parameters.size() > call.arguments.size()) return;

    std::vector<Known> known(call.arguments.size());
    std::vector<std::size_t> key{callee->id};
    for (std::size_t i = 0; i < function->parameters.size(); ++i) {
      if (used_[function->parameters[i]]) known[i] = know(call.arguments[i]);
      if (!known[i].anything()) continue;
      key.insert(key.end(), {i, known[i].delayed ? 1U : 0U, known[i].parts.size(),
                             known[i].function ? known[i].function->id + 1 : 0});
    }
    if (key.size() == 1) return;
    const auto [entry, is_new] = copies_.try_emplace(std::move(key));
    if (is_new) entry->second = make_copy(callee, known);
    if (!entry->second) return;

    std::vector<Expr*> arguments;
    for (std::size_t i = 0; i < known.size(); ++i) {
      if (i == function->parameters.size() && arguments.empty()) arguments.push_back(unit());
      if (!known[i].anything()) arguments.push_back(call.arguments[i]);
      for (const Expr* part : known[i].parts) arguments.push_back(clone(program_, *part));
    }
    if (arguments.empty()) arguments.push_back(unit());
    replacements_.emplace_back(
        &call, program_.apply(call.span, program_.use(entry->second, call.span), arguments)
                   ->cast<Apply>());
  }

  /// The argument of a copy that has nothing left to be passed.
  Expr* unit() { return program_.construct({}, program_.tuple(0), {}); }

  /// Null if the function is too large, or the program has grown enough.
  Variable* make_copy(const Variable* callee, const std::vector<Known>& known) {
    const std::size_t size = size_up_to(*functions_[callee], largest_copied);
    if (size == largest_copied || size > budget_) {
      program_.missed.push_back({functions_[callee]->span,
                                 size == largest_copied ? "it has over 2,000 nodes"
                                                        : "copies have already tripled the program",
                                 MissedOptimization::Of::Specialization});
      return nullptr;
    }
    budget_ -= size;

    auto& copy = clone(program_, *functions_[callee])->cast<Lambda>();
    std::vector<Variable*> parameters;
    for (std::size_t i = 0; i < copy.parameters.size(); ++i) {
      if (known[i].anything()) {
        rebuild(known[i], copy.parameters[i], parameters, copy.body);
      } else {
        parameters.push_back(copy.parameters[i]);
      }
    }
    if (parameters.empty()) parameters.push_back(program_.fresh("_"));
    Variable* variable = program_.fresh(callee->name);
    program_.definitions.push_back({variable, program_.lambda(copy.span, parameters, copy.body)});
    return variable;
  }

  /// Binds `argument` around `body` from its parts, which are added to `parameters`.
  void rebuild(const Known& known, Variable* argument, std::vector<Variable*>& parameters,
               Expr*& body) {
    const Span span = body->span;
    std::vector<Expr*> parts;
    for (std::size_t i = 0; i < known.parts.size(); ++i) {
      const Variable* model = known.function ? functions_[known.function]->parameters[i] : argument;
      parts.push_back(program_.use(parameters.emplace_back(program_.fresh(model->name)), span));
    }
    Expr* value =
        known.function ? program_.apply(span, program_.use(known.function, span), parts) : parts[0];
    if (known.delayed) value = program_.make<Delay>(span, value);
    body = program_.make<Let>(span, argument, value, body);
  }

  Program& program_;
  bool on_values_;
  /// The nodes that copies may still add.
  std::size_t budget_ = 10 * largest_copied;
  SideTable<Lambda*> functions_;
  SideTable<Expr*> bound_;
  SideTable<bool> used_;
  std::map<std::vector<std::size_t>, Variable*> copies_;
  std::vector<std::pair<Apply*, Apply>> replacements_;
};

}  // namespace

void register_specialize(Registry& registry) {
  registry.stages.add({
      .name = "specialize",
      .help = "Copy functions for their known function arguments; best after `lambda-lift`",
      .options = {Option::flag("values", false, "Also for delays that are already evaluated")},
      .run =
          [](Compilation& compilation, const Options& options) {
            Specializer(*compilation.core, options.flag("values")).run();
          },
  });
}

}  // namespace lmf
