#include "numeric/numeric.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "lists/recursion.hpp"
#include "lmf/core/walk.hpp"
#include "numeric/sorts.hpp"
#include "quoted/snippet.hpp"
#include "text/arithmetic.hpp"

namespace lmf::templates {

using namespace core;

namespace {

/// Tells whether a cycle may make one call many times, as Fibonacci's function and an edit distance
/// do. Templates then take polynomial time, since the compiler remembers them, and `constexpr` may
/// not.
class Repeats {
 public:
  explicit Repeats(const std::vector<Variable*>& cycle) : cycle_(cycle) {}

  /// The most calls on one path whose arguments differ from the parameters only by a step.
  int count(Expr& expr) {
    if (auto* let = expr.as<Let>(); let && !is_step(*let->value)) new_.insert(let->variable);
    int most = 0;
    if (auto* match = expr.as<Case>()) {
      for (const Arm& arm : match->arms) {
        if (arm.constructor->shape() != Shape::List)
          new_.insert(arm.fields.begin(), arm.fields.end());
      }
      for (Expr* arm : arms_of(*match)) most = std::max(most, count(*arm));
      return most + count(*match->subject);
    }
    for_each_child(expr, [&](Expr* child) { most += count(*child); });
    const auto* call = expr.as<Apply>();
    const bool is_near =
        call && std::ranges::count(cycle_, variable_of(*call->function)) > 0 &&
        std::ranges::all_of(call->arguments, [&](Expr* each) { return is_step(*each); });
    return most + (is_near ? 1 : 0);
  }

 private:
  bool is_step(Expr& expr) {
    bool is_near = !expr.is<Apply>() && !new_.contains(variable_of(expr));
    for_each_child(expr, [&](Expr* child) { is_near = is_near && is_step(*child); });
    return is_near;
  }

  const std::vector<Variable*>& cycle_;
  /// The parts of trees, and the results of calls.
  absl::flat_hash_set<const Variable*> new_;
};

bool has_word_form(const Constructor* constructor) {
  return constructor->shape() != Shape::Record && constructor->shape() != Shape::Variant &&
         !constructor->family->classifies_types();
}

}  // namespace

// --- What can be computed ---

Numeric::Numeric(Program& program, Header& header) : program_(program), kernels_(program, header) {
  keep_all();
  if (outline_calls()) keep_all();
}

void Numeric::keep_all() {
  kept_.clear();
  for (const Binding& definition : program_.definitions) is_global_[definition.variable] = true;
  Sorts sorts(program_);
  for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
    std::vector<Variable*> cycle;
    std::vector<Expr*> values;
    for (const std::uint32_t member : members) {
      cycle.push_back(program_.definitions[member].variable);
      values.push_back(program_.definitions[member].value);
    }
    for (std::size_t i = 0; i < cycle.size(); ++i) kernels_.functions[cycle[i]].value = values[i];
    const auto is_fit = [&, cyclic = cyclic](Expr* value) {
      if (size_up_to(*value, largest_function) == largest_function) return false;
      if (auto* delay = value->as<Delay>()) return !cyclic && is_computable(*delay->body);
      return is_computable(*value->cast<Lambda>().body, cycle) && Repeats(cycle).count(*value) <= 1;
    };
    if (std::ranges::all_of(values, is_fit)) {
      keep(cycle, values, cyclic, sorts);
    } else {
      for (const Variable* member : cycle) kernels_.functions[member].value = nullptr;
    }
  }
}

/// `cycle` has the functions that must not be called within a delay, since that may never end.
bool Numeric::is_computable(Expr& expr, const std::vector<Variable*>& cycle) {
  const auto arity = [&](const Expr& function) -> std::optional<std::size_t> {
    const Expr* value =
        function.is<Use>() ? kernels_.functions[variable_of(function)].value : nullptr;
    if (!value) return std::nullopt;
    return value->is<Lambda>() ? value->cast<Lambda>().parameters.size() : 0;
  };
  const auto is_part = [&](Expr* part) { return is_computable(*part, cycle); };
  bool is_fit = true;
  switch (expr.kind) {
    case Kind::Use: return !is_global_[variable_of(expr)] || arity(expr) == 0;
    case Kind::Apply: {
      const Apply& call = expr.cast<Apply>();
      return arity(*call.function) == call.arguments.size() &&
             std::ranges::all_of(call.arguments, is_part);
    }
    case Kind::Primitive:
      if (is_failure(expr)) return true;
      is_fit = is_arithmetic(expr.cast<Primitive>().operation);
      break;
    case Kind::Construct: is_fit = has_word_form(expr.cast<Construct>().constructor); break;
    case Kind::Case:
      is_fit = std::ranges::all_of(expr.cast<Case>().arms, has_word_form, &Arm::constructor);
      break;
    case Kind::Foreign: is_fit = is_counting(intrinsic_of(expr)) || is_one_type(expr); break;
    case Kind::Project: is_fit = !expr.cast<Project>().label; break;
    case Kind::Delay:
      walk(program_.context, expr,
           [&](const Expr& each) { is_fit &= std::ranges::count(cycle, variable_of(each)) == 0; });
      break;
    case Kind::Integer:
    case Kind::Let:
    case Kind::Force: break;
    default: return false;
  }
  for_each_child(expr, [&](Expr* child) { is_fit = is_fit && is_part(child); });
  return is_fit;
}

void Numeric::keep(const std::vector<Variable*>& cycle, const std::vector<Expr*>& values,
                   bool is_cyclic, Sorts& sorts) {
  const bool uses_heap =
      std::ranges::any_of(values, [&](Expr* value) { return kernels_.uses_heap(*value); });
  const auto is_plain = [&](const Variable* each) {
    return sorts.of(each) != Sort::Any || sorts.is_list_of_integers(each);
  };
  for (std::size_t i = 0; i < cycle.size(); ++i) {
    kept_.push_back(cycle[i]);
    kernels_.note_types(*values[i]);
    kernels_.functions[cycle[i]] = {clone(program_, *values[i]), uses_heap};
    Function& function = functions_[cycle[i]];
    const bool gives_types = sorts.is_list_of_fixed_types(cycle[i]);
    function = {.gives_list = gives_types || sorts.is_list_of_integers(cycle[i]),
                .gives_types = gives_types || sorts.is_fixed_type(cycle[i]),
                .result = sorts.of(cycle[i]),
                .was_recursive = is_cyclic,
                .works = is_cyclic};
    for (const Variable* callee : free_variables(program_.context, *values[i]))
      function.works |= functions_[callee].works;
    const auto* lambda = values[i]->as<Lambda>();
    if (!lambda) continue;
    function.has_plain_signature = (is_plain(cycle[i]) || function.gives_types) &&
                                   std::ranges::all_of(lambda->parameters, is_plain);
    function.takes_only_integers = std::ranges::all_of(
        lambda->parameters, [&](const Variable* each) { return sorts.of(each) == Sort::Int; });
    for (const Variable* parameter : lambda->parameters)
      function.takes_list.push_back(sorts.is_list_of_integers(parameter));
  }
}

void Numeric::add_attempts() {
  for (const Binding& definition : program_.definitions) is_global_[definition.variable] = true;
  choose_entries();
  remove_unreachable(program_);
  attempt_traversals();
  choose_cursors();
  attempt_calls();
  write_out_attempts();
  for (const Binding& definition : program_.definitions) {
    reopen_after_failure(*definition.value);
    leave_strings_closed(*definition.value);
  }
  kernels_.finish();
}

/// `read` of the attempt's result, or `otherwise` if it fails.
Expr* Numeric::attempt(const Make& make, Intrinsic kind, const std::string& kernel,
                       std::vector<Expr*> lists, Expr* otherwise,
                       const std::function<Expr*(Expr*)>& read) {
  lists.insert(lists.begin(),
               program_.make<String>(make.span, program_.context.arena.copy_text(kernel)));
  return make.let(make(kind, lists), [&](Variable* result) {
    return make.branch(make(Intrinsic::Failed, {make.use(result)}), otherwise,
                       read(make.use(result)));
  });
}

// --- Traversals ---

std::vector<Variable*> Numeric::locals_of(Expr& expr) {
  std::vector<Variable*> locals = free_variables(program_.context, expr);
  std::erase_if(locals, [&](const Variable* variable) { return is_global_[variable]; });
  return locals;
}

void Numeric::attempt_traversals() {
  std::vector<Expr**> bodies;
  for (const auto& [variable, value] : program_.definitions) {
    bool traverses = false;
    walk(program_.context, *value,
         [&](const Expr& each) { traverses |= is_traversal(intrinsic_of(each)); });
    if (!traverses || size_up_to(*value, largest_function) == largest_function) continue;
    bodies.push_back(value->is<Lambda>() ? &value->cast<Lambda>().body
                                         : &value->cast<Delay>().body);
    *bodies.back() = normalize(program_, *bodies.back());
  }
  Sorts sorts(program_);
  for (Expr** body : bodies) {
    *body = rewrite(program_.context, *body, [&](Expr* expr) {
      const Intrinsic intrinsic = intrinsic_of(*expr);
      Expr* better = intrinsic == Intrinsic::Fold  ? attempt_fold(expr->cast<Foreign>(), sorts)
                     : intrinsic == Intrinsic::Map ? attempt_map(expr->cast<Foreign>(), sorts)
                                                   : nullptr;
      return better ? better : expr;
    });
    *body = compact(program_, tidy(program_, *body));
  }
}

/// A fold of integers is a loop over whatever numbers each element gives before it branches.
Expr* Numeric::attempt_fold(Foreign& fold, Sorts& sorts) {
  const Make make(program_, fold.span);
  const auto& function = fold.arguments[0]->cast<Lambda>();
  Variable* state = function.parameters[0];
  Variable* element = function.parameters[1];
  if (sorts.of(state) != Sort::Int) return nullptr;

  std::vector<Binding> of_element;
  std::vector<Binding> of_state;
  Expr* last = function.body;
  for (; last->is<Let>(); last = last->cast<Let>().body) {
    const Let& let = last->cast<Let>();
    (is_computable(*let.value) ? of_state : of_element).push_back({let.variable, let.value});
  }
  Expr* step = make.lets(of_state, last);
  const std::vector<Variable*> needed = locals_of(*step);
  const std::vector<Variable*> outer = locals_of(*fold.arguments[0]);
  const auto is_outer = [&](const Variable* each) { return std::ranges::count(outer, each) > 0; };
  const DefUse facts(program_.context, *function.body);
  const bool is_apart =
      std::ranges::all_of(
          locals_of(*make.lets(of_element, make.use(element))),
          [&](const Variable* each) { return each == element || is_outer(each); }) &&
      std::ranges::all_of(of_element,
                          [&](const Binding& each) { return facts.uses(each.variable) > 0; });
  const auto is_scalar = [&](const Variable* each) { return sorts.of(each) != Sort::Any; };
  if (!is_apart || !is_computable(*last) || !std::ranges::all_of(needed, is_scalar)) return nullptr;

  std::vector<Variable*> held;
  std::vector<Variable*> elements;
  std::vector<Expr*> lists{nullptr};
  for (Variable* each : needed) {
    if (each == state) continue;
    (is_outer(each) ? held : elements).push_back(each);
    if (is_outer(each)) continue;
    Expr* column =
        make.lambda({element}, tidy(program_, make.lets(of_element, make.use(each)), Unused::All));
    lists.push_back(make(Intrinsic::Map, {column, fold.arguments[2]}));
  }
  if (elements.empty()) return nullptr;
  std::vector<Expr*> scalars = make.uses(held);
  scalars.push_back(fold.arguments[1]);
  lists[0] = make.list(scalars);
  const std::string kernel =
      kernels_.fold(held, state, elements, compact(program_, normalize(program_, step)));
  return attempt(make, Intrinsic::Attempt, kernel, lists, &fold,
                 [&](Expr* result) { return make(Intrinsic::Number, {result}); });
}

Expr* Numeric::attempt_map(Foreign& map, Sorts& sorts) {
  const Make make(program_, map.span);
  const auto& function = map.arguments[0]->cast<Lambda>();
  const std::vector<Variable*> held = locals_of(*map.arguments[0]);
  const auto is_scalar = [&](const Variable* each) { return sorts.of(each) != Sort::Any; };
  const auto works = [&](const Variable* callee) { return functions_[callee].works; };
  const auto gives_integer = [&](Expr* leaf) {
    const Expr* source = leaf->is<Apply>() ? leaf->cast<Apply>().function : leaf;
    if (const Variable* variable = variable_of(*source)) return sorts.of(variable) == Sort::Int;
    return leaf->is<Integer>() || leaf->is<Foreign>() ||
           (leaf->is<Primitive>() && info(leaf->cast<Primitive>().operation).result == Sort::Int);
  };
  if (function.parameters.size() != 1 || !is_scalar(function.parameters[0]) ||
      !std::ranges::all_of(held, is_scalar) || !is_computable(*function.body) ||
      !std::ranges::all_of(leaves_of(function.body), gives_integer) ||
      std::ranges::none_of(free_variables(program_.context, *function.body), works)) {
    return nullptr;
  }
  const std::string kernel = kernels_.each(held, function.parameters[0],
                                           compact(program_, normalize(program_, function.body)));
  return attempt(make, Intrinsic::AttemptEach, kernel,
                 {make.list(make.uses(held)), map.arguments[1]}, &map,
                 [&](Expr* result) { return make(Intrinsic::Numbers, {result}); });
}

}  // namespace lmf::templates
