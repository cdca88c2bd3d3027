#include <algorithm>

#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"

namespace lmf::templates {
namespace {

using namespace core;

bool is_trivial(const Expr& expr) {
  return is_atom(expr.is<Delay>() ? *expr.cast<Delay>().body : expr);
}

bool is_same_atom(const Expr& one, const Expr& other) {
  if (one.kind != other.kind || !is_atom(one) || !is_atom(other) || one.is<String>()) return false;
  if (one.is<Integer>()) return one.cast<Integer>().value == other.cast<Integer>().value;
  if (one.is<Use>()) return variable_of(one) == variable_of(other);
  return one.cast<Construct>().constructor == other.cast<Construct>().constructor;
}

bool is_integer(const Expr& expr, std::int64_t value) {
  return expr.is<Integer>() && expr.cast<Integer>().value == value;
}

/// Whether `step` is so little work that it need not be put off.
bool is_cheap_step(Expr& step) {
  const Intrinsic intrinsic = intrinsic_of(step);
  if (intrinsic != Intrinsic::None) return intrinsic == Intrinsic::Length || is_counting(intrinsic);
  return is_atom(step) || ((step.is<Primitive>() || step.is<Construct>()) && is_harmless(step));
}

class Normalizer {
 public:
  Normalizer(Program& program, const Inliner& inliner) : program_(program), inliner_(inliner) {}

  Expr* block(Expr* expr) {
    const Mark start = mark();
    return close(start, step(expr));
  }

 private:
  using Table = absl::flat_hash_map<const Variable*, Expr*>;

  struct Mark {
    std::size_t bindings;
    std::size_t assumptions;
  };

  Mark mark() const { return {bindings_.size(), assumptions_.size()}; }

  /// Wraps the bindings made since `start` around `result`, and forgets what was assumed.
  Expr* close(Mark start, Expr* result) {
    const bool ends_in_last = bindings_.size() > start.bindings && bindings_.back()->is<Let>() &&
                              bindings_.back()->cast<Let>().variable == variable_of(*result);
    if (ends_in_last) {
      result = bindings_.back()->cast<Let>().value;
      bindings_.pop_back();
    }
    for (; bindings_.size() > start.bindings; bindings_.pop_back()) {
      Expr* binding = bindings_.back();
      (binding->is<Let>() ? binding->cast<Let>().body : binding->cast<Fix>().body) = result;
      result = binding;
    }
    for (; assumptions_.size() > start.assumptions; assumptions_.pop_back())
      known_[assumptions_.back().variable] = assumptions_.back().value;
    return result;
  }

  void assume(Variable* variable, Expr* value) {
    assumptions_.push_back({variable, std::exchange(known_[variable], value)});
  }

  /// The step that the trivial `expr` is known to equal, or else itself.
  Expr& known(Expr& expr) {
    Expr* value = expr.is<Use>() ? known_[variable_of(expr)] : nullptr;
    return value ? *value : expr;
  }

  Expr* copy(const Expr& trivial) { return clone(program_, trivial); }

  Expr* name(Expr* output, Symbol hint = {}) {
    if (is_trivial(*output)) return output;
    Variable* variable = hint ? program_.fresh(hint) : program_.fresh("t");
    bindings_.push_back(program_.make<Let>(output->span, variable, output, nullptr));
    known_[variable] = output;
    if (auto* force = output->as<Force>())
      assume(variable_of(*force->delayed),
             program_.make<Delay>(output->span, program_.use(variable)));
    return program_.use(variable, output->span);
  }

  Expr* operand(Expr* expr) { return name(step(expr)); }

  /// Runs `body` while each of `variables` stands for its trivial value.
  template <class Body>
  Expr* with(std::span<Variable* const> variables, std::vector<Expr*> values, const Body& body) {
    const auto swap = [&] {
      for (std::size_t i = 0; i < variables.size(); ++i)
        std::swap(renamed_[variables[i]], values[i]);
    };
    swap();
    Expr* result = body();
    swap();
    return result;
  }

  /// Gives `variables` new ones in their place, and runs `body`.
  template <class Body>
  Expr* with_fresh(std::span<Variable*> variables, const Body& body) {
    const std::vector<Variable*> old(variables.begin(), variables.end());
    for (Variable*& variable : variables) variable = program_.fresh(variable->name);
    return with(old, Make(program_, {}).uses(variables), body);
  }

  Expr* step(Expr* expr) {
    program_.context.check_stack(expr->span);
    if (const Variable* variable = variable_of(*expr)) {
      Expr* result = copy(renamed_[variable] ? *renamed_[variable] : *expr);
      result->span = expr->span;
      return result;
    }
    if (auto* let = expr->as<Let>()) {
      return with({&let->variable, 1}, {name(step(let->value), let->variable->name)},
                  [&] { return step(let->body); });
    }
    Expr* result = shallow_copy(program_, *expr);
    switch (expr->kind) {
      case Kind::Lambda: {
        auto& lambda = result->cast<Lambda>();
        lambda.body = with_fresh(lambda.parameters, [&] { return block(lambda.body); });
        return result;
      }
      case Kind::Fix: return fix(result->cast<Fix>());
      case Kind::Delay: return delay(result->cast<Delay>());
      case Kind::Force: return force(result->cast<Force>());
      case Kind::Case: return match(result->cast<Case>());
      case Kind::Apply: return apply(result->cast<Apply>());
      case Kind::Foreign: return foreign(result->cast<Foreign>());
      default: for_each_child(*result, [&](Expr*& child) { child = operand(child); });
    }
    if (auto* project = result->as<Project>()) return part(*project);
    return result->is<Primitive>() ? primitive(result->cast<Primitive>()) : result;
  }

  /// project-of-construct:  project i (make C a b) = a or b
  Expr* part(Project& project) {
    const auto* whole = known(*project.subject).as<Construct>();
    if (!whole) return &project;
    const std::span<Field> fields = whole->constructor->fields;
    const std::size_t place =
        project.label ? std::ranges::find(fields, project.label, &Field::label) - fields.begin()
                      : project.index;
    return place < fields.size() ? copy(*whole->fields[place]) : &project;
  }

  /// Within an arm of one match of a type, the same match again is known.
  Expr* view(Foreign& view) {
    const Variable* subject = variable_of(*view.arguments[0]);
    if (!subject) return &view;
    Variable*& key = views_[{view.external, subject}];
    if (!key) key = program_.fresh("view");
    if (!known_[key]) assume(key, name(&view));
    return copy(*known_[key]);
  }

  Expr* fix(Fix& fix) {
    std::vector<Variable*> variables;
    for (const Binding& binding : fix.bindings) variables.push_back(binding.variable);
    return with_fresh(variables, [&] {
      for (std::size_t i = 0; i < variables.size(); ++i) {
        Expr* value = fix.bindings[i].value;
        const auto* delay = value->as<Delay>();
        fix.bindings[i] = {variables[i], delay
                                             ? program_.make<Delay>(value->span, block(delay->body))
                                             : step(value)};
      }
      Expr* body = fix.body;
      bindings_.push_back(&fix);
      return step(body);
    });
  }

  Expr* delay(Delay& delay) {
    const Mark start = mark();
    Expr* result = step(delay.body);
    const bool is_little = std::ranges::all_of(
        std::span(bindings_).subspan(start.bindings),
        [](Expr* each) { return each->is<Let>() && is_cheap_step(*each->cast<Let>().value); });
    if (is_little && result->is<Force>()) return result->cast<Force>().delayed;
    delay.body = is_little && is_cheap_step(*result) ? name(result) : close(start, result);
    return &delay;
  }

  /// force-of-delay:  force (delay e) = e
  Expr* force(Force& force) {
    if (auto* delay = force.delayed->as<Delay>()) return step(delay->body);
    force.delayed = operand(force.delayed);
    Expr& delayed = known(*force.delayed);
    return delayed.is<Delay>() && is_trivial(delayed) ? copy(*delayed.cast<Delay>().body) : &force;
  }

  /// case-of-construct:  case make C a of C x -> e = e with `a` for `x`
  Expr* match(Case& match) {
    match.subject = operand(match.subject);
    if (auto* construct = known(*match.subject).as<Construct>()) {
      const auto arm = std::ranges::find(match.arms, construct->constructor, &Arm::constructor);
      if (arm != match.arms.end()) {
        return with(arm->fields, {construct->fields.begin(), construct->fields.end()},
                    [&] { return step(arm->body); });
      }
      if (match.otherwise) return step(match.otherwise);
    }
    spell_out_otherwise(match);
    for (Arm& arm : match.arms) {
      arm.body = with_fresh(arm.fields, [&] {
        const Mark start = mark();
        if (Variable* subject = variable_of(*match.subject))
          assume(subject, program_.construct(match.span, arm.constructor,
                                             Make(program_, {}).uses(arm.fields)));
        return close(start, step(arm.body));
      });
    }
    if (match.otherwise) match.otherwise = block(match.otherwise);
    return without_choice(match);
  }

  /// Of a list or a Boolean, `otherwise` stands for just one constructor, whose arm then tells
  /// more.
  void spell_out_otherwise(Case& match) {
    if (!match.otherwise || match.arms.size() != 1) return;
    const Arm only = match.arms[0];
    if (only.constructor->shape() != Shape::List && only.constructor->shape() != Shape::Boolean)
      return;
    const Constructor* other = only.constructor->family->constructors[1 - only.constructor->tag];
    std::vector<Variable*> fields;
    if (other == program_.cons()) fields = {program_.fresh("head"), program_.fresh("tail")};
    const Arm rest =
        Make(program_, match.span).arm(other, fields, std::exchange(match.otherwise, nullptr));
    match.arms = program_.context.arena.copy({only, rest});
  }

  /// `match`, unless it makes no difference which arm is taken.
  Expr* without_choice(Case& match) {
    if (match.arms.empty()) return &match;
    Expr* first = match.arms[0].body;
    const auto is_first = [&](const Arm& arm) { return is_same_atom(*arm.body, *first); };
    const bool is_field = std::ranges::count(match.arms[0].fields, variable_of(*first)) > 0;
    if (!is_field && std::ranges::all_of(match.arms, is_first) &&
        (!match.otherwise || is_same_atom(*match.otherwise, *first))) {
      return first;
    }
    const auto is_own_truth = [](const Arm& arm) {
      return arm.constructor->shape() == Shape::Boolean && arm.body->is<Construct>() &&
             arm.body->cast<Construct>().constructor == arm.constructor;
    };
    return !match.otherwise && std::ranges::all_of(match.arms, is_own_truth) ? match.subject
                                                                             : &match;
  }

  Expr* apply(Apply& apply) {
    Variable* callee = variable_of(*apply.function);
    Lambda* function = callee && inliner_ ? inliner_(callee) : apply.function->as<Lambda>();
    const bool is_inlined = function && function->parameters.size() == apply.arguments.size();
    if (!is_inlined) apply.function = operand(apply.function);
    for (std::size_t i = 0; i < apply.arguments.size(); ++i)
      apply.arguments[i] =
          name(step(apply.arguments[i]), is_inlined ? function->parameters[i]->name : Symbol());
    if (!is_inlined) return &apply;
    return with(function->parameters, {apply.arguments.begin(), apply.arguments.end()},
                [&] { return step(function->body); });
  }

  /// add-zero:  0 + n = n
  /// less-than-itself:  n < n = False
  /// less-than-lesser:  lesser a b < b = a < b
  Expr* primitive(Primitive& primitive) {
    if (primitive.operands.size() != 2) return &primitive;
    Expr* left = primitive.operands[0];
    Expr* right = primitive.operands[1];
    if (primitive.operation == Operation::Add && (is_integer(*left, 0) || is_integer(*right, 0)))
      return is_integer(*left, 0) ? right : left;
    if (primitive.operation == Operation::Less && is_same_atom(*left, *right))
      return program_.truth(false);
    if (primitive.operation == Operation::Less && intrinsic_of(known(*left)) == Intrinsic::Lesser) {
      const std::span<Expr*> both = known(*left).cast<Foreign>().arguments;
      if (is_same_atom(*both[1], *right)) left = primitive.operands[0] = copy(*both[0]);
    }
    if (!left->is<Integer>() || !right->is<Integer>()) return &primitive;
    const auto folded =
        fold(primitive.operation, left->cast<Integer>().value, right->cast<Integer>().value);
    if (!folded) return &primitive;
    const Make make(program_, primitive.span);
    return info(primitive.operation).result == Sort::Bool ? make.truth(*folded != 0)
                                                          : make.integer(*folded);
  }

  /// pack-is-implied:  op (pack xs) = op xs
  /// append-nil:  append [] xs = append xs [] = xs
  /// offset-from-zero:  offset 0 1 n = n
  Expr* foreign(Foreign& foreign) {
    const Intrinsic intrinsic = intrinsic_of(foreign);
    const std::span<Expr*> operands = foreign.arguments;
    const bool has_function = is_traversal(intrinsic);
    for (Expr*& each : operands.subspan(has_function ? 1 : 0)) each = operand(each);
    if (has_function) operands[0] = step(as_lambda(program_, foreign));
    // Whatever needs a pack makes one.
    const bool rebinds = intrinsic == Intrinsic::Like || intrinsic == Intrinsic::Pack;
    for (Expr*& list : rebinds ? operands.last(1) : packed_operands(foreign)) {
      if (intrinsic_of(known(*list)) == Intrinsic::Pack)
        list = copy(*known(*list).cast<Foreign>().arguments[0]);
    }

    if (viewed_by(foreign)) return view(foreign);
    switch (intrinsic) {
      case Intrinsic::Length: return length(foreign);
      case Intrinsic::Codes:
        // It checks its string itself.
        if (intrinsic_of(known(*operands[0])) == Intrinsic::FromString)
          operands[0] = copy(*known(*operands[0]).cast<Foreign>().arguments[0]);
        break;
      case Intrinsic::Append:
        if (is_nil(*operands[0]) || is_nil(*operands[1]))
          return operands[is_nil(*operands[0]) ? 1 : 0];
        break;
      case Intrinsic::ForceIf:
        if (Expr& delayed = known(*operands[1]); delayed.is<Delay>() && is_trivial(delayed))
          return copy(*delayed.cast<Delay>().body);
        break;
      case Intrinsic::Offset:
        if (is_integer(*operands[0], 0) && is_integer(*operands[1], 1)) return operands[2];
        break;
      default: break;
    }
    return &foreign;
  }

  /// length-through:  length (map f xs) = length xs, and so for `reverse` and `sort`
  /// length-of-count:  length (take n xs) = length (numbers (indices n)) = n
  Expr* length(Foreign& length) {
    const Make make(program_, length.span);
    Expr& list = known(*length.arguments[0]);
    if (is_nil(list)) return make.integer(0);
    switch (intrinsic_of(list)) {
      case Intrinsic::Map:
      case Intrinsic::Reverse:
      case Intrinsic::Sort:
        length.arguments[0] = copy(*list.cast<Foreign>().arguments.back());
        return this->length(length);
      case Intrinsic::Take: return copy(*list.cast<Foreign>().arguments[0]);
      case Intrinsic::Numbers:
        if (Expr& source = known(*list.cast<Foreign>().arguments[0]);
            intrinsic_of(source) == Intrinsic::Indices)
          return copy(*source.cast<Foreign>().arguments[0]);
        return &length;
      default: return &length;
    }
  }

  Program& program_;
  const Inliner& inliner_;
  /// The trivial output that each variable of the input stands for.
  Table renamed_;
  /// The step that each variable of the output is equal to.
  Table known_;
  /// For each view of a variable, a key by which `known_` has the variable that holds it.
  absl::flat_hash_map<std::pair<const External*, const Variable*>, Variable*> views_;
  /// Lets and fixes that still lack their bodies.
  std::vector<Expr*> bindings_;
  /// Variables with a fact that holds only in the current block, and what held before.
  std::vector<Binding> assumptions_;
};

}  // namespace

Expr* normalize(Program& program, Expr* expr, const Inliner& inliner) {
  return Normalizer(program, inliner).block(expr);
}

}  // namespace lmf::templates
