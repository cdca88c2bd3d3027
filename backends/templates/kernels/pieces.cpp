#include "kernels/pieces.hpp"

#include <algorithm>

#include "boundary/calls.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"

namespace lmf::templates {

using namespace core;

Expr* attempt(const Make& make, Variable* kernel, Layout::Kind gives, std::vector<Expr*> arguments,
              Expr* otherwise, const std::function<Expr*(Expr*)>& then) {
  arguments.insert(arguments.begin(), make.use(kernel));
  return make.let(make(Intrinsic::Attempt, arguments), [&](Variable* outcome) {
    const bool is_number = gives == Layout::Kind::Int || gives == Layout::Kind::Bool;
    Expr* result = is_number ? make(Intrinsic::Number, {make.use(outcome)})
                             : make(Intrinsic::Built, {make.use(kernel), make.use(outcome)});
    if (gives == Layout::Kind::Bool) result = make(result, Operation::NotEqual, make.integer(0));
    return make.branch(make(Intrinsic::Failed, {make.use(outcome)}), otherwise, then(result));
  });
}

namespace {

std::vector<Expr*> after(Expr* first, std::vector<Expr*> rest) {
  rest.insert(rest.begin(), first);
  return rest;
}

/// `piece left parameters...` is the tuple of the parameters after so many turns, or at the last.
Variable* define_piece(const Make& make, const Variable* self, const Lambda& loop) {
  Program& program = make.program;
  Variable* piece = program.fresh(self->name);
  piece->mark = Mark::Kernel;
  Variable* left = program.fresh("left");
  Expr* stay = make.tuple(make.uses(loop.parameters));
  Expr* turn = replace_leaves(program, loop.body, [&](Expr* leaf) {
    const auto* call = leaf->as<Apply>();
    if (!call || variable_of(*call->function) != self) return stay;
    return make.apply(piece, after(make(make.use(left), Operation::Subtract, make.integer(1)),
                                   {call->arguments.begin(), call->arguments.end()}));
  });
  std::vector<Variable*> own{left};
  std::ranges::copy(loop.parameters, std::back_inserter(own));
  Expr* body = make.branch(make(make.use(left), Operation::Equal, make.integer(0)), stay, turn);
  program.definitions.push_back({piece, clone(program, *make.lambda(own, body))});
  return piece;
}

}  // namespace

Expr* in_pieces(const Make& make, Variable* function, const Lambda& kernel,
                const std::vector<Variable*>& parameters) {
  constexpr std::int64_t turns_in_piece = 4096;
  constexpr std::int64_t most_pieces = 1000;
  Program& program = make.program;
  const auto turns = std::ranges::count_if(leaves_of(kernel.body), [&](const Expr* leaf) {
    return leaf->is<Apply>() && variable_of(*leaf->cast<Apply>().function) == function->kernel;
  });
  if (turns == 0 || turns != DefUse(program.context, *kernel.body).uses(function->kernel))
    return nullptr;
  Variable* piece = define_piece(make, function->kernel, kernel);

  // `advance left parameters...` is their tuple, once a piece fails or changes nothing.
  Variable* advance = program.fresh(function->name);
  Variable* left = program.fresh("left");
  const std::vector<Variable*> next = fresh_parameters(program, parameters.size());
  Expr* stay = make.tuple(make.uses(parameters));
  Expr* is_stuck = make.truth(true);
  for (std::size_t i = 0; i < next.size(); ++i) {
    is_stuck = make.branch(make(make.use(next[i]), Operation::Equal, make.use(parameters[i])),
                           is_stuck, make.truth(false));
  }
  Expr* is_over = make.branch(make(make.use(left), Operation::Equal, make.integer(0)),
                              make.truth(true), is_stuck);
  Expr* onward = make.apply(
      advance, after(make(make.use(left), Operation::Subtract, make.integer(1)), make.uses(next)));
  const auto with_next = [&](Expr* tuple, Expr* body) {
    return make.match(tuple, {make.arm(program.tuple(next.size()), next, body)});
  };
  Expr* body = attempt(
      make, piece, Layout::Kind::Forms, after(make.integer(turns_in_piece), make.uses(parameters)),
      stay, [&](Expr* tuple) { return with_next(tuple, make.branch(is_over, stay, onward)); });
  std::vector<Variable*> own = parameters;
  own.insert(own.begin(), left);
  program.definitions.push_back({advance, clone(program, *make.lambda(own, body))});
  return with_next(make.apply(advance, after(make.integer(most_pieces), make.uses(parameters))),
                   make.apply(function, make.uses(next)));
}

}  // namespace lmf::templates
