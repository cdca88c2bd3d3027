// The functions whose calls are attempted in `constexpr`.
#include <algorithm>

#include "boundary/calls.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "numeric/numeric.hpp"

namespace lmf::templates {

using namespace core;

/// An entry is an innermost function that has a plain signature and recursion to save. A traversal
/// of lists that are packs anyway is left to them.
void Numeric::choose_entries() {
  SideTable<bool> is_recursive;
  for (const auto& [members, cyclic] : strongly_connected_components(dependencies(program_))) {
    for (const std::uint32_t member : members)
      is_recursive[program_.definitions[member].variable] = cyclic;
  }
  for (Variable* variable : kept_) {
    Function& function = functions_[variable];
    function.leaves_work = function.was_recursive;
    function.leaves_recursion = is_recursive[variable];
    for (const Variable* callee :
         free_variables(program_.context, *kernels_.functions[variable].value)) {
      function.leaves_work |= functions_[callee].leaves_work;
      function.leaves_recursion |= functions_[callee].leaves_recursion;
    }
    const bool has_lists = function.gives_list || std::ranges::count(function.takes_list, true) > 0;
    function.is_entry = function.has_plain_signature &&
                        (has_lists ? function.leaves_recursion : function.leaves_work);
    if (function.is_entry) function.leaves_work = function.leaves_recursion = false;
  }
}

void Numeric::choose_cursors() {
  std::vector<Kernels::Entry> entries;
  for (const Variable* function : kept_) {
    if (functions_[function].is_entry)
      entries.push_back({function, functions_[function].takes_list});
  }
  kernels_.choose_cursors(kept_, entries);
}

void Numeric::attempt_calls() {
  const std::vector<Binding> definitions = program_.definitions;
  for (const Component& component : strongly_connected_components(dependencies(program_))) {
    const auto redirect = [&](Expr* expr) {
      Variable* callee = variable_of(*expr);
      const auto is_callee = [&](std::uint32_t member) {
        return definitions[member].variable == callee;
      };
      if (!callee || !functions_[callee].is_entry ||
          std::ranges::any_of(component.vertices, is_callee))
        return expr;
      return program_.use(attempt_for(callee), expr->span);
    };
    for (const std::uint32_t member : component.vertices)
      rewrite(program_.context, definitions[member].value, redirect);
  }
  for (Export& exported : program_.exports) {
    if (functions_[exported.variable].is_entry) exported.variable = attempt_for(exported.variable);
  }
}

Variable* Numeric::attempt_for(Variable* function) {
  Function& entry = functions_[function];
  if (entry.attempt) return entry.attempt;
  const auto& original = kernels_.functions[function].value->cast<Lambda>();
  const Make make(program_, original.span);
  std::vector<Variable*> parameters;
  std::vector<Expr*> scalars;
  std::vector<Expr*> lists{nullptr};
  for (const Variable* each : original.parameters) {
    const bool is_list = entry.takes_list[parameters.size()];
    (is_list ? lists : scalars)
        .push_back(make.use(parameters.emplace_back(program_.fresh(each->name))));
  }
  for (std::size_t i = 1; i + 1 < lists.size(); ++i)
    scalars.push_back(make(Intrinsic::Length, {lists[i]}));
  lists[0] = make.list(scalars);

  Expr* otherwise = in_pieces(function, parameters);
  if (!otherwise) otherwise = make.apply(function, make.uses(parameters));
  const auto types_in = [&](Expr* numbers) {
    Variable* number = program_.fresh("number");
    return make(Intrinsic::Map, {make.lambda({number}, type_numbered(make, make.use(number))),
                                 make(Intrinsic::Numbers, {numbers})});
  };
  Expr* body = attempt(
      make, entry.gives_list ? Intrinsic::AttemptList : Intrinsic::Attempt,
      kernels_.call(function, entry.takes_list, entry.gives_list), lists, otherwise,
      [&](Expr* result) {
        if (entry.gives_list)
          return entry.gives_types ? types_in(result) : make(Intrinsic::Numbers, {result});
        result = make(Intrinsic::Number, {result});
        if (entry.gives_types) return type_numbered(make, result);
        return entry.result == Sort::Bool ? make(result, Operation::NotEqual, make.integer(0))
                                          : result;
      });
  // A short list of types fits in one number. That takes one run, and equal results share the rest.
  if (entry.gives_list && entry.gives_types) {
    const std::int64_t base = std::ssize(kernels_.types) + 1;
    body = attempt(make, Intrinsic::Attempt, kernels_.call(function, entry.takes_list, false, base),
                   lists, body, [&](Expr* result) {
                     return types_in(make(Intrinsic::Digits,
                                          {make(Intrinsic::Number, {result}), make.integer(base)}));
                   });
  }
  entry.attempt = program_.fresh(function->name);
  program_.definitions.push_back({entry.attempt, clone(program_, *make.lambda(parameters, body))});
  return entry.attempt;
}

Expr* Numeric::type_numbered(const Make& make, Expr* number) {
  if (!type_numbered_) {
    Variable* wanted = program_.fresh("number");
    const std::function<Expr*(std::int64_t, std::int64_t)> among = [&](auto first,
                                                                       auto last) -> Expr* {
      if (first == last)
        return program_.make<Foreign>(make.span, kernels_.types[first - 1], std::span<Expr*>());
      const std::int64_t middle = (first + last) / 2;
      return make.branch(make(make.use(wanted), Operation::LessEqual, make.integer(middle)),
                         among(first, middle), among(middle + 1, last));
    };
    type_numbered_ = program_.fresh("type_numbered");
    program_.definitions.push_back(
        {type_numbered_, make.lambda({wanted}, among(1, std::ssize(kernels_.types)))});
  }
  return make.apply(type_numbered_, {number});
}

/// To pass a list to a function, each of its numbers would have to be made a type.
void Numeric::write_out_attempts() {
  SideTable<Lambda*> on_lists;
  for (const Variable* function : kept_) {
    const Function& entry = functions_[function];
    if (!entry.attempt || std::ranges::count(entry.takes_list, true) == 0) continue;
    const auto definition =
        std::ranges::find(program_.definitions, entry.attempt, &Binding::variable);
    on_lists[entry.attempt] = &definition->value->cast<Lambda>();
  }
  constexpr int most_calls = 4;
  for (auto& [variable, value] : program_.definitions) {
    int calls = 0;
    walk(program_.context, *value,
         [&](const Expr& each) { calls += each.is<Use>() && on_lists[variable_of(each)] ? 1 : 0; });
    if (calls == 0 || calls > most_calls || !value->is<Lambda>() ||
        size_up_to(*value, largest_function) == largest_function) {
      continue;
    }
    Expr* whole =
        normalize(program_, value, [&](const Variable* callee) { return on_lists[callee]; });
    value = compact(program_, tidy(program_, whole));
  }
}

/// For a loop on integers whose attempt has failed, perhaps because it is too long for the
/// compiler's limits: runs it some thousands of turns at a time while that succeeds, and calls
/// `function` on what its parameters are then. Null for any other function.
Expr* Numeric::in_pieces(Variable* function, const std::vector<Variable*>& parameters) {
  constexpr std::int64_t turns_in_piece = 4096;
  constexpr std::int64_t most_pieces = 1000;
  const NumericFunction loop = kernels_.functions[function];
  const auto& original = loop.value->cast<Lambda>();
  const auto is_turn = [&](const Expr* leaf) {
    return leaf->is<Apply>() && variable_of(*leaf->cast<Apply>().function) == function;
  };
  const auto turns = std::ranges::count_if(leaves_of(original.body), is_turn);
  if (!functions_[function].takes_only_integers || turns == 0 ||
      turns != DefUse(program_.context, *loop.value).uses(function))
    return nullptr;

  // `piece which left parameters...` is one of the parameters after so many turns, or at the last.
  const Make make(program_, original.span);
  Variable* piece = program_.fresh(function->name);
  Variable* which = program_.fresh("which");
  Variable* left = program_.fresh("left");
  const auto is = [&](Variable* variable, std::int64_t value) {
    return make(make.use(variable), Operation::Equal, make.integer(value));
  };
  Expr* chosen = make.use(original.parameters[0]);
  for (std::int64_t i = 1; i < std::ssize(parameters); ++i)
    chosen = make.branch(is(which, i), make.use(original.parameters[i]), chosen);
  Expr* turn = replace_leaves(program_, original.body, [&](Expr* leaf) {
    if (!is_turn(leaf)) return chosen;
    std::vector<Expr*> arguments{make.use(which),
                                 make(make.use(left), Operation::Subtract, make.integer(1))};
    std::ranges::copy(leaf->cast<Apply>().arguments, std::back_inserter(arguments));
    return make.apply(piece, arguments);
  });
  std::vector<Variable*> own{which, left};
  std::ranges::copy(original.parameters, std::back_inserter(own));
  kernels_.functions[piece] = {
      clone(program_, *make.lambda(own, make.branch(is(left, 0), chosen, turn))), loop.uses_heap};
  const std::string kernel = kernels_.call(piece, std::vector(own.size(), false), false);

  // `advance left parameters...` is their tuple, once a piece fails or changes nothing.
  Variable* advance = program_.fresh(function->name);
  const std::vector<Variable*> next = fresh_parameters(program_, parameters.size());
  Expr* stay = make.tuple(make.uses(parameters));
  Expr* is_over = is(left, 0);
  Expr* is_stuck = make.truth(true);
  for (std::size_t i = 0; i < next.size(); ++i)
    is_stuck = make.branch(make(make.use(next[i]), Operation::Equal, make.use(parameters[i])),
                           is_stuck, make.truth(false));
  const auto after = [&](Expr* first, const std::vector<Variable*>& rest) {
    std::vector<Expr*> all = make.uses(rest);
    all.insert(all.begin(), first);
    return all;
  };
  Expr* body = make.branch(
      make.branch(is_over, make.truth(true), is_stuck), stay,
      make.apply(advance, after(make(make.use(left), Operation::Subtract, make.integer(1)), next)));
  for (std::int64_t i = std::ssize(next); i-- > 0;) {
    Expr* input =
        make.cons(make.integer(i), make.list(after(make.integer(turns_in_piece), parameters)));
    body = attempt(make, Intrinsic::Attempt, kernel, {input}, stay, [&](Expr* result) {
      return make.let(next[i], make(Intrinsic::Number, {result}), body);
    });
  }
  own = parameters;
  own.insert(own.begin(), left);
  program_.definitions.push_back({advance, clone(program_, *make.lambda(own, body))});
  return make.match(
      make.apply(advance, after(make.integer(most_pieces), parameters)),
      {make.arm(program_.tuple(next.size()), next, make.apply(function, make.uses(next)))});
}

}  // namespace lmf::templates
