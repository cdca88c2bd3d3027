// Hindley-Milner inference. The expected type is pushed down to the leaves, so that a mismatch is
// reported at the smallest expression that is wrong.
#include <algorithm>
#include <array>

#include "lmf/registry.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/table.hpp"
#include "lmf/typing/typing.hpp"
#include "lmf/unification/notation.hpp"

namespace lmf {
namespace hm {
namespace {

using namespace syntax;
using namespace unification;
using Tag = Type::Tag;

/// Whether evaluating `node` can make no reference, so that its type is safe to generalize.
bool is_value(Context& context, const Node& node) {
  context.check_stack(node.span);
  const auto all = [&](const auto& nodes) {
    return std::ranges::all_of(nodes, [&](const Node* part) { return is_value(context, *part); });
  };
  switch (node.kind) {
    case Kind::Tuple: return all(node.cast<Tuple>().elements);
    case Kind::List: return all(node.cast<List>().elements);
    case Kind::Annotated: return is_value(context, *node.cast<Annotated>().term);
    case Kind::Apply: {
      const Spine spine(node);
      if (spine.is(BuiltinId::Fix) && spine.arguments.size() == 1) {
        const auto* lambda = spine.arguments[0]->as<Lambda>();
        return lambda && is_value(context, *lambda->body);
      }
      return (spine.is(BuiltinId::Cons) || spine.is(BuiltinId::StreamCons) ||
              data_of_constructor(spine.binder())) &&
             all(spine.arguments);
    }
    case Kind::Let:
    case Kind::If:
    case Kind::Case:
    case Kind::Project: return false;
    default: return true;
  }
}

class Checker {
 public:
  explicit Checker(Compilation& compilation)
      : program_(*compilation.tree), diagnostics_(compilation.context.diagnostics) {}

  TypeTable& table() { return types_; }

  void run() {
    std::vector<std::pair<Command*, Type*>> commands;
    for (Node* declaration : program_.declarations) {
      if (auto* group = declaration->as<Group>()) define(*group);
      if (auto* command = declaration->as<Command>()) {
        ++level_;
        commands.emplace_back(command, infer(*command->term));
        --level_;
      }
    }
    // Only now, because a type that was not generalized may be settled by a later use.
    for (Node* declaration : program_.declarations) {
      if (!declaration->is<Group>()) continue;
      for (Definition* each : declaration->cast<Group>().definitions) {
        each->type =
            each->signature ? each->signature : publish(types_[each->binder], each->binder->span);
      }
    }
    for (const auto& [command, type] : commands) command->type = publish(type, command->span);
    for (const auto& [fix, type] : fixed_points_)
      fix->may_be_data = expand(type)->tag != Tag::Function;
  }

 private:
  Node* publish(Type* type, Span span) {
    solver_.budget.arrive(span);
    return notation_.write(type);
  }

  Type* fresh() { return solver_.variable(level_); }

  // Definitions.

  /// Those without signatures are inferred together; the others can then use them at any type.
  void define(Group& group) {
    const std::size_t earlier_errors = diagnostics_.error_count();
    ++level_;
    for (const Definition* each : group.definitions) {
      types_[each->binder] = each->signature ? notation_.read(*each->signature) : fresh();
    }
    for (Definition* each : group.definitions) {
      if (!each->signature) check(*each->value, types_[each->binder]);
    }
    --level_;
    const auto is_safe = [&](const Definition* each) {
      return is_value(program_.context, *each->value);
    };
    const bool generalizes =
        !program_.uses_references || std::ranges::all_of(group.definitions, is_safe);
    for (const Definition* each : group.definitions) {
      if (each->signature) continue;
      Type*& type = types_[each->binder];
      // What was inferred from faulty text would only cause more errors where it is used.
      if (diagnostics_.error_count() > earlier_errors) type = solver_.error();
      generalizes ? solver_.generalize(type, level_) : solver_.restrict(type, level_);
    }
    for (Definition* each : group.definitions) {
      if (each->signature) check_against(*each->value, *each->signature);
    }
  }

  void check_against(Node& term, const Node& signature) {
    ++level_;
    check(term, notation_.read_rigid(signature, level_));
    --level_;
  }

  // Terms.

  Type* infer(Node& node) { return types_[&node] = type_by_rule(node); }

  Type* type_by_rule(Node& node) {
    solver_.budget.arrive(node.span);
    switch (node.kind) {
      case Kind::Error: return solver_.error();
      case Kind::Integer: return solver_.builtin(node.span, BuiltinId::IntType);
      case Kind::Boolean: return solver_.builtin(node.span, BuiltinId::BoolType);
      case Kind::String: return solver_.builtin(node.span, BuiltinId::StringType);
      case Kind::Variable:
        return solver_.instantiate(scheme_of(*node.cast<Variable>().binder), level_, node.span);
      case Kind::Builtin: return builtin(node.cast<Builtin>());
      case Kind::Project: return projection(node.cast<Project>());
      case Kind::Annotated:
        check_against(*node.cast<Annotated>().term, *node.cast<Annotated>().type);
        return solver_.instantiate(notation_.read(*node.cast<Annotated>().type), level_, node.span);
      default: {
        Type* type = fresh();
        check(node, type);
        return type;
      }
    }
  }

  void check(Node& node, Type* expected) {
    solver_.budget.arrive(node.span);
    types_[&node] = expected;
    switch (node.kind) {
      case Kind::Lambda: return lambda(node.cast<Lambda>(), expected);
      case Kind::Apply: return application(node.cast<Apply>(), expected);
      case Kind::If: return conditional(node.cast<If>(), expected);
      case Kind::Case: return match(node.cast<Case>(), expected);
      case Kind::Let:
        for (Group* group : node.cast<Let>().groups) define(*group);
        return check(*node.cast<Let>().body, expected);
      case Kind::Tuple:
      case Kind::List: return collection(node, expected, &Checker::check);
      default: return require(node, expected, infer(node));
    }
  }

  Type* scheme_of(const Binder& binder) {
    Type*& type = types_[&binder];
    if (!type && binder.declaration)
      type = notation_.read(*typing::declared_type(program_, binder));
    return type ? type : solver_.error();
  }

  Type* builtin(Builtin& node) {
    Type*& scheme = builtins_[static_cast<std::size_t>(node.id)];
    if (!scheme) {
      scheme = notation_.read(*typing::type_of_builtin(program_, node.id));
      Solver::make_template(scheme);
      if (node.id == BuiltinId::Same) scheme->parts[0]->needs_equality = true;
    }
    Type* type = solver_.instantiate(scheme, level_, node.span);
    if (node.id == BuiltinId::Fix) fixed_points_.emplace_back(&node, type->parts[1]);
    return type;
  }

  /// `type` as a function type, making it one if it is still unknown; null if it is none.
  Type* as_function(Type* type, Span origin) {
    type = expand(type);
    if (type->tag == Tag::Error) return solver_.function(origin, type, type);
    if (type->tag != Tag::Variable) return type->tag == Tag::Function ? type : nullptr;
    Type* function = solver_.function(origin, fresh(), fresh());
    return solver_.unify(type, function) ? nullptr : function;
  }

  void lambda(Lambda& node, Type* expected) {
    Type* wanted = as_function(expected, node.span);
    Type* function = wanted ? wanted : solver_.function(node.span, fresh(), fresh());
    Type* parameter = function->parts[0];
    if (const Node* annotation = node.parameter.type) {
      parameter = notation_.read(*annotation);
      require(*annotation, function->parts[0], parameter);
    }
    if (node.parameter.binder) types_[node.parameter.binder] = parameter;
    check(*node.body, function->parts[1]);
    if (!wanted) require(node, expected, function);
  }

  void application(Apply& node, Type* expected) {
    const Spine spine(node);
    Node& head = *spine.head;
    Type* const whole = infer(head);
    // Solving an unknown result first, while its type is small, keeps nested calls linear.
    if (expand(expected)->tag == Tag::Variable) {
      if (Type* result = result_after(whole, spine.arguments.size()))
        solver_.unify(expected, result);
    }
    Type* type = whole;
    for (std::size_t i = 0; i < spine.arguments.size(); ++i) {
      const Type* function = as_function(type, node.span);
      if (!function) {
        report_surplus(head, whole, i, spine.arguments.size(), spine.arguments[i]->span);
        function = as_function(solver_.error(), {});
      }
      check(*spine.arguments[i], function->parts[0]);
      type = results_.emplace_back(function->parts[1]);
    }
    require(node, expected, type);
    // The partial applications, from the outermost in.
    for (Node* call = &node; call != &head; call = call->cast<Apply>().function) {
      types_[call] = results_.back();
      results_.pop_back();
    }
  }

  /// Null unless `type` is already known to take `count` arguments.
  static Type* result_after(Type* type, std::size_t count) {
    for (; count > 0; --count, type = type->parts[1]) {
      type = expand(type);
      if (type->tag != Tag::Function) return nullptr;
    }
    return type;
  }

  void conditional(If& node, Type* expected) {
    const Span keyword{node.span.begin, node.span.begin + 2};
    check(*node.condition, solver_.builtin(keyword, BuiltinId::BoolType));
    check(*node.consequent, expected);
    check(*node.alternative, expected);
  }

  /// A tuple or a list, as a term or as a pattern.
  void collection(Node& node, Type* expected, void (Checker::*element)(Node&, Type*)) {
    const bool is_list = node.is<List>();
    const std::span<Node*> elements =
        is_list ? node.cast<List>().elements : node.cast<Tuple>().elements;
    std::vector<Type*> parts(is_list ? 1 : elements.size());
    std::ranges::generate(parts, [&] { return fresh(); });
    Type* type = is_list ? solver_.builtin(node.span, BuiltinId::ListType, {parts[0]})
                         : solver_.compound(Tag::Tuple, node.span, parts);
    const bool fits = !solver_.unify(expected, type);
    for (std::size_t i = 0; i < elements.size(); ++i)
      (this->*element)(*elements[i], parts[is_list ? 0 : i]);
    if (!fits) require(node, expected, type);
  }

  Type* projection(Project& node) {
    Type* subject = expand(infer(*node.subject));
    if (subject->tag == Tag::Tuple && node.index < subject->parts.size())
      return subject->parts[node.index];
    if (subject->tag != Tag::Error) {
      diagnostics_.error(node.span, "expected a tuple with a part " + std::to_string(node.index) +
                                        ", found " + notation_.show(subject));
    }
    return solver_.error();
  }

  // Patterns.

  void match(Case& node, Type* expected) {
    std::vector<Type*> subjects;
    for (Node* subject : node.subjects) subjects.push_back(infer(*subject));
    for (Arm& arm : node.arms) {
      for (std::size_t i = 0; i < subjects.size(); ++i) pattern(*arm.patterns[i], subjects[i]);
      if (arm.guard) check(*arm.guard, solver_.builtin(arm.guard->span, BuiltinId::BoolType));
      check(*arm.body, expected);
    }
  }

  void pattern(Node& node, Type* expected) {
    solver_.budget.arrive(node.span);
    types_[&node] = expected;
    switch (node.kind) {
      case Kind::Hole: return;
      case Kind::Bind: types_[node.cast<Bind>().binder] = expected; return;
      case Kind::Tuple:
      case Kind::List: return collection(node, expected, &Checker::pattern);
      case Kind::Annotated: {
        Type* type = notation_.read(*node.cast<Annotated>().type);
        require(node, expected, type);
        return pattern(*node.cast<Annotated>().term, type);
      }
      default: break;
    }
    const Spine spine(node);
    Type* type = infer(*spine.head);
    Type* result = result_after(type, spine.arguments.size());
    if (!result) return;
    require(node, expected, result);
    for (Node* field : spine.arguments) {
      pattern(*field, type->parts[0]);
      type = type->parts[1];
    }
  }

  // Messages.

  void require(const Node& node, Type* expected, Type* found) {
    if (const std::optional<Clash> clash = solver_.unify(expected, found)) {
      report(node.span, expected, found, *clash);
    }
  }

  void report(Span span, Type* expected, Type* found, const Clash& clash) {
    const std::vector<std::string> shown =
        notation_.show({expected, found, clash.expected, clash.found});
    const std::string& inner_expected = shown[2];
    const std::string& inner_found = shown[3];
    if (clash.reason == Clash::Reason::NoEquality) {
      diagnostics_.error(span,
                         "values of type " + inner_found + " cannot be compared for equality");
      // The other operand is of the same type, and is not to be blamed as well.
      clash.expected->link = solver_.error();
      return;
    }
    Diagnostic& error = diagnostics_.error(span, "expected " + shown[0] + ", found " + shown[1]);
    if (clash.reason == Clash::Reason::Infinite) {
      error.hint(inner_expected + " would have to be " + inner_found +
                 ", which makes an infinite type");
      return;
    }
    typing::note_origin(error, clash.expected->origin,
                        inner_expected + " is expected because of this");
    typing::note_origin(error, clash.found->origin, inner_found + " comes from here");
    const bool rigid_found = clash.found->tag == Tag::Rigid;
    if (clash.reason == Clash::Reason::Escapes) {
      error.hint(inner_found +
                 " stands for any type, but this one is settled outside its annotation");
    } else if (rigid_found && clash.expected->tag == Tag::Rigid &&
               clash.found->name->name == clash.expected->name->name) {
      error.hint(
          "each signature has its own variables, unless an enclosing one binds them with `forall`");
    } else if (rigid_found || clash.expected->tag == Tag::Rigid) {
      error.hint((rigid_found ? inner_found : inner_expected) +
                 " stands for any type, so the declared type is too general");
    }
  }

  void report_surplus(const Node& head, Type* type, std::size_t taken, std::size_t given,
                      Span surplus) {
    typing::report_surplus(diagnostics_, head.span, notation_.show(type), taken, given, surplus);
  }

  Program& program_;
  Diagnostics& diagnostics_;
  Solver solver_{program_.context};
  unification::Notation notation_{program_, solver_};
  Level level_ = top_level - 1;
  typing::Table<Type*> types_{notation_};
  /// The type after each argument so far, for the applications that are being checked.
  std::vector<Type*> results_;
  std::array<Type*, static_cast<std::size_t>(BuiltinId::IntType)> builtins_{};
  std::vector<std::pair<Builtin*, Type*>> fixed_points_;
};

}  // namespace
}  // namespace hm

void register_hm(Registry& registry) {
  registry.stages.add(typing::type_system(
      "hm", "Infer principal types: Hindley-Milner, with data types and references",
      {feature::polymorphism, feature::effects, feature::inference},
      [](Compilation& compilation, const Options& /*options*/) {
        typing::run_checker<hm::Checker>(compilation);
      }));
}

}  // namespace lmf
