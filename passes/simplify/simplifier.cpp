#include "simplifier.hpp"

#include <algorithm>

#include "lmf/core/walk.hpp"
#include "sweep.hpp"
#include "values.hpp"

namespace lmf::simplify {

using namespace core;

namespace {

std::optional<std::int64_t> scalar_of(const Expr& expr) {
  if (const auto* integer = expr.as<Integer>()) return integer->value;
  const auto* construct = expr.as<Construct>();
  if (construct && construct->constructor->shape() == Shape::Boolean)
    return construct->constructor->tag;
  return std::nullopt;
}

bool is_value(const Expr* expr) { return is_atom(*expr) || is_suspended(*expr); }

}  // namespace

Simplifier::Simplifier(Program& program, std::size_t inline_size)
    : program_(program),
      context_(program.context),
      inline_size_(inline_size),
      temporary_(context_.intern("t")),
      occurrences_(context_) {}

std::optional<Binding> Simplifier::simplify_definition(Binding& definition) {
  // Local variables are reused from round to round, and their facts are not.
  walk(context_, *definition.value, [&](Expr& expr) {
    for_each_binder(expr, [&](const Variable* variable) { facts_[variable] = {}; });
  });
  occurrences_.add(*definition.value);
  budget_ = 40 * inline_size_ + 4 * size_up_to(*definition.value, 10'000);
  const std::optional<Binding> function = simplify_recursive(definition);
  sweep(context_, *(function ? function->value : definition.value), occurrences_);
  return function;
}

void Simplifier::publish(const Binding& definition, std::size_t copies) {
  const bool useful = definition.value->is<Lambda>() || is_trivial(*definition.value);
  facts_[definition.variable] = {.value = useful ? definition.value : nullptr, .allowance = copies};
}

// --- Bindings ---

Expr* Simplifier::peel(Expr* expr) {
  context_.check_stack(expr->span);
  while (true) {
    if (auto* let = expr->as<Let>()) {
      bind(let->variable, let->value);
      expr = let->body;
    } else if (auto* fix = expr->as<Fix>()) {
      bind_recursive(fix->bindings, fix->span);
      expr = fix->body;
    } else if (const Variable* used = variable_of(*expr); used && facts_[used].moved) {
      expr = std::exchange(facts_[used].moved, nullptr);
    } else if (auto* force = expr->as<Force>()) {
      force->delayed = peel(force->delayed);
      if (!force->delayed->is<Delay>()) return expr;
      expr = force->delayed->cast<Delay>().body;
      progress_ = true;
    } else {
      return expr;
    }
  }
}

void Simplifier::bind(Variable* variable, Expr* input) {
  input = peel(input);
  if (is_suspended(*input) && occurrences_.count(variable) == 0) {
    progress_ = true;
  } else if (is_suspended(*input) && occurrences_.can_move(variable, *input)) {
    facts_[variable].moved = input;
  } else if (Expr* trivial = name(simplify(input), variable); variable_of(*trivial) != variable) {
    facts_[variable].value = trivial;
  }
}

void Simplifier::bind_recursive(std::span<Binding> bindings, Span span) {
  for (const Component& component :
       strongly_connected_components(dependencies(context_, bindings))) {
    if (!component.cyclic) {
      bind(bindings[component.vertices.front()].variable,
           bindings[component.vertices.front()].value);
      continue;
    }
    std::vector<Binding> cycle;
    for (const std::uint32_t member : component.vertices) publish(bindings[member], 0);
    for (const std::uint32_t member : component.vertices) {
      if (const auto function = simplify_recursive(bindings[member])) cycle.push_back(*function);
      cycle.push_back(bindings[member]);
    }
    bindings_.push_back(program_.make<Fix>(span, context_.arena.copy(cycle), nullptr));
  }
}

std::optional<Binding> Simplifier::simplify_recursive(Binding& binding) {
  // A delay of itself must not be taken for its own value.
  if (binding.value->is<Delay>()) facts_[binding.variable].value = nullptr;
  auto* delay = binding.value->as<Delay>();
  if (!delay) {
    simplify_lambda(binding.value->cast<Lambda>());
    return std::nullopt;
  }
  delay->body = simplify_block(delay->body);
  Lambda* lambda = as_function(*delay->body);
  if (!lambda) return std::nullopt;

  const Binding function{program_.fresh(binding.variable->name), lambda};
  delay->body = program_.use(function.variable, delay->span);
  publish(function, 0);
  publish(binding, 0);
  progress_ = true;
  return function;
}

Expr* Simplifier::name(Expr* output, Variable* variable) {
  if (is_trivial(*output)) return output;
  if (!variable) {
    const Variable* forced =
        output->is<Force>() ? variable_of(*output->cast<Force>().delayed) : nullptr;
    variable = program_.fresh(forced ? forced->name : temporary_);
  }
  bindings_.push_back(program_.make<Let>(output->span, variable, output, nullptr));
  effects_ += is_harmless(*output) ? 0 : 1;

  if (output->is<Lambda>() || output->is<Construct>()) {
    facts_[variable] = {.value = output, .allowance = 1};
  } else if (auto* force = output->as<Force>(); force && force->delayed->is<Use>()) {
    assume(variable_of(*force->delayed), program_.make<Delay>(force->span, program_.use(variable)));
  }
  return program_.use(variable, output->span);
}

Expr* Simplifier::copy_trivial(const Expr& trivial, Span span) {
  Expr* copy = shallow_copy(program_, trivial);
  copy->span = span;
  for_each_child(*copy, [&](Expr*& child) { child = copy_trivial(*child, span); });
  return copy;
}

Expr* Simplifier::value_of(const Expr& trivial) {
  const Variable* variable = variable_of(trivial);
  return variable ? facts_[variable].value : nullptr;
}

void Simplifier::assume(Variable* variable, Expr* value) {
  assumptions_.push_back({variable, std::exchange(facts_[variable].value, value)});
}

Expr* Simplifier::close(Mark start, Expr* result) {
  for (; bindings_.size() > start.bindings; bindings_.pop_back()) {
    Expr* binding = bindings_.back();
    (binding->is<Let>() ? binding->cast<Let>().body : binding->cast<Fix>().body) = result;
    result = binding;
  }
  for (; assumptions_.size() > start.assumptions; assumptions_.pop_back()) {
    facts_[assumptions_.back().variable].value = assumptions_.back().value;
  }
  effects_ = start.effects;
  return result;
}

Expr* Simplifier::simplify_block(Expr* expr) {
  const Mark start = mark();
  return close(start, simplify(expr));
}

// --- Expressions ---

Expr* Simplifier::operand(Expr* expr) { return name(simplify(expr)); }

Expr* Simplifier::simplify(Expr* expr) {
  expr = peel(expr);
  switch (expr->kind) {
    case Kind::Use: {
      const Expr* value = value_of(*expr);
      // What replaces the variable may itself have become known since.
      return value && is_trivial(*value) ? simplify(copy_trivial(*value, expr->span)) : expr;
    }
    case Kind::Lambda: return simplify_lambda(expr->cast<Lambda>());
    case Kind::Delay: return simplify_delay(expr->cast<Delay>());
    case Kind::Force: return simplify_force(expr->cast<Force>());
    case Kind::Case: return simplify_case(expr->cast<Case>());
    case Kind::Project: return simplify_project(expr->cast<Project>());
    case Kind::Primitive: return simplify_primitive(expr->cast<Primitive>());
    case Kind::Apply: {
      const auto& apply = expr->cast<Apply>();
      return simplify_apply(apply.span, apply.function,
                            {apply.arguments.begin(), apply.arguments.end()});
    }
    default: for_each_child(*expr, [&](Expr*& child) { child = operand(child); }); return expr;
  }
}

Expr* Simplifier::simplify_lambda(Lambda& lambda) {
  lambda.origin = nullptr;
  lambda.body = simplify_block(lambda.body);
  if (const Lambda* inner = as_function(*lambda.body)) {
    std::vector<Variable*> parameters(lambda.parameters.begin(), lambda.parameters.end());
    parameters.insert(parameters.end(), inner->parameters.begin(), inner->parameters.end());
    lambda.parameters = context_.arena.copy(parameters);
    lambda.body = inner->body;
    progress_ = true;
  }
  return &lambda;
}

Expr* Simplifier::simplify_delay(Delay& delay) {
  const Mark start = mark();
  Expr* result = simplify(delay.body);
  if (effects_ == start.effects) {
    // Where there is no work to put off, it is done now.
    if (result->is<Force>()) return result->cast<Force>().delayed;
    if (is_harmless(*result)) {
      delay.body = name(result);
      return &delay;
    }
  }
  delay.body = close(start, result);
  return &delay;
}

Expr* Simplifier::simplify_force(Force& force) {
  force.delayed = operand(force.delayed);
  if (!force.delayed->is<Delay>()) return &force;
  progress_ = true;
  return force.delayed->cast<Delay>().body;
}

Expr* Simplifier::simplify_case(Case& match) {
  match.subject = operand(match.subject);
  Expr* known = match.subject->is<Use>() ? value_of(*match.subject) : match.subject;
  const auto* construct = known ? known->as<Construct>() : nullptr;
  // One C++ type may be matched against several families of patterns.
  if (construct &&
      (match.arms.empty() || match.arms[0].constructor->family == construct->constructor->family)) {
    for (const Arm& arm : match.arms) {
      if (arm.constructor != construct->constructor) continue;
      for (std::size_t i = 0; i < arm.fields.size(); ++i) {
        facts_[arm.fields[i]].value = construct->fields[i];
      }
      progress_ = true;
      return simplify(arm.body);
    }
    if (match.otherwise) return simplify(match.otherwise);
  }

  for (Arm& arm : match.arms) {
    const Mark start = mark();
    if (Variable* subject = variable_of(*match.subject)) {
      std::vector<Expr*> fields;
      for (Variable* field : arm.fields) fields.push_back(program_.use(field));
      assume(subject, program_.construct(match.span, arm.constructor, fields));
    }
    arm.body = close(start, simplify(arm.body));
  }
  if (match.otherwise) match.otherwise = simplify_block(match.otherwise);
  return &match;
}

Expr* Simplifier::simplify_project(Project& project) {
  project.subject = operand(project.subject);
  const Expr* known = value_of(*project.subject);
  const auto* construct = known ? known->as<Construct>() : nullptr;
  for (std::size_t i = 0; construct && i < construct->fields.size(); ++i) {
    if (project.label ? construct->constructor->fields[i].label == project.label
                      : i == project.index) {
      progress_ = true;
      return simplify(copy_trivial(*construct->fields[i], project.span));
    }
  }
  return &project;
}

Expr* Simplifier::simplify_primitive(Primitive& primitive) {
  for (Expr*& each : primitive.operands) each = operand(each);
  if (primitive.operands.empty()) return &primitive;
  const Expr& left = *primitive.operands.front();
  const Expr& right = *primitive.operands.back();

  if (left.is<String>() && right.is<String>()) {
    // Longer ones are left to run time, or a chain of joins would copy quadratically.
    constexpr std::size_t longest_folded = 1000;
    const std::string_view first = left.cast<String>().value;
    const std::string_view second = right.cast<String>().value;
    if (primitive.operation == Operation::Same)
      return program_.truth(first == second, primitive.span);
    if (primitive.operation == Operation::Concat &&
        first.size() + second.size() <= longest_folded) {
      return program_.make<String>(primitive.span,
                                   context_.arena.copy_text(std::string(first).append(second)));
    }
  }
  const auto first = scalar_of(left);
  const auto second = scalar_of(right);
  const auto folded = first && second ? fold(primitive.operation, *first, *second) : std::nullopt;
  if (!folded) return &primitive;
  if (info(primitive.operation).result == Sort::Bool)
    return program_.truth(*folded != 0, primitive.span);
  return program_.make<Integer>(primitive.span, *folded);
}

// --- Calls ---

Expr* Simplifier::simplify_apply(Span span, Expr* function, std::vector<Expr*> arguments) {
  if (arguments.empty()) return simplify(function);
  function = peel(function);
  // Joining two applications makes the first call after these arguments instead of before them.
  while (function->is<Apply>() && std::all_of(arguments.begin(), arguments.end(), is_value)) {
    const auto& inner = function->cast<Apply>();
    arguments.insert(arguments.begin(), inner.arguments.begin(), inner.arguments.end());
    function = peel(inner.function);
  }
  auto* lambda = function->as<Lambda>();
  if (lambda && lambda->parameters.size() <= arguments.size())
    return reduce(span, *lambda, arguments);

  function = operand(function);
  const Variable* callee = variable_of(*function);
  if (!callee || !is_worth_inlining(facts_[callee], arguments)) {
    return call(span, function, std::move(arguments));
  }
  Expr* copy = clone(program_, *facts_[callee].value);
  occurrences_.add(*copy);
  // A function that is passed to itself would otherwise unfold for ever.
  facts_[callee].being_inlined = true;
  Expr* result = reduce(span, copy->cast<Lambda>(), arguments);
  facts_[callee].being_inlined = false;
  return result;
}

Expr* Simplifier::reduce(Span span, Lambda& lambda, Arguments arguments) {
  progress_ = true;
  const std::size_t arity = lambda.parameters.size();
  for (std::size_t i = 0; i < arity; ++i) bind(lambda.parameters[i], arguments[i]);
  std::vector<Expr*> extra;
  for (Expr* argument : arguments.subspan(arity)) {
    extra.push_back(is_value(argument) ? argument : operand(argument));
  }
  return simplify_apply(span, lambda.body, std::move(extra));
}

Expr* Simplifier::call(Span span, Expr* function, std::vector<Expr*> arguments) {
  for (Expr*& argument : arguments) argument = operand(argument);
  const Expr* callee = value_of(*function);
  if (!callee || !callee->is<Lambda>() ||
      callee->cast<Lambda>().parameters.size() <= arguments.size()) {
    return program_.apply(span, function, arguments);
  }
  // A partial application becomes a lambda, so that one form stands for every known function.
  std::vector<Variable*> missing;
  for (const Variable* parameter : callee->cast<Lambda>().parameters.subspan(arguments.size())) {
    missing.push_back(program_.fresh(parameter->name));
    arguments.push_back(program_.use(missing.back(), span));
  }
  progress_ = true;
  return program_.lambda(span, missing, program_.apply(span, function, arguments));
}

bool Simplifier::is_worth_inlining(const Facts& callee, Arguments arguments) {
  auto* lambda = callee.value ? callee.value->as<Lambda>() : nullptr;
  if (!lambda || callee.being_inlined || lambda->parameters.size() > arguments.size()) return false;
  const std::size_t limit =
      std::min(budget_, callee.allowance * (inline_size_ + 2 * arguments.size()));
  const std::size_t size = size_up_to(*lambda->body, limit + 1);
  if (size > limit) return false;
  budget_ -= size;
  return true;
}

}  // namespace lmf::simplify
