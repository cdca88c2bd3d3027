#include <algorithm>
#include <set>

#include "ir/builder.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/host/host.hpp"

namespace lmf::native {
namespace {

using core::Expr;
using core::Operation;
using runtime::Kind;

/// The most nodes of a delay that are worth looking at for a way to do without its thunk.
constexpr int eagerness = 16;
/// With more kinds of record to tell apart, a field is found by its label.
constexpr std::size_t most_layouts = 8;

bool has_fields(const core::Constructor* constructor) { return !constructor->fields.empty(); }

/// Whether `operand` is a value that no other word is equal to.
bool is_immediate(Operand operand) {
  return operand.kind == Operand::Kind::Word ||
         (operand.kind == Operand::Kind::Integer &&
          runtime::fits_small(static_cast<std::int64_t>(operand.bits)));
}

class Translator {
 public:
  Translator(Compilation& compilation, const TranslationOptions& options, Module& module)
      : compilation_(compilation),
        context_(compilation.context),
        options_(options),
        module_(module),
        build_(module, options.untyped) {}

  void run() {
    core::Program& program = *compilation_.core;
    for (const core::Binding& definition : program.definitions) {
      definitions_[definition.variable].value = definition.value;
      core::walk(context_, *definition.value, [&](const Expr& expr) { note_record(expr); });
    }
    module_.globals.resize(program.entries.size());
    for (std::size_t i = 0; i < program.entries.size(); ++i) {
      Routine& entry = build_.add_entry("entry", 1);
      module_.globals[i] = &entry;
      entry.body = build_.block([&] {
        const core::Variable* shown = program.entries[i].variable;
        build_.end(Op::Return, build_.add({Op::Force, {global(shown, {})}}));
      });
    }
    for (; !pending_.empty(); pending_.pop_front()) define(definitions_[pending_.front()]);
    build_.finish();
  }

 private:
  struct Definition {
    Expr* value = nullptr;
    Routine* routine = nullptr;
    /// Of a delay, its place among the globals.
    std::int64_t slot = 0;
  };
  struct Place {
    Operand operand;
    /// How many thunks are around the code that has this operand.
    std::size_t depth;
  };
  /// A variable that a thunk holds: where it is outside, and what it is loaded to.
  struct Capture {
    const core::Variable* variable;
    Operand outside;
    Local inside;
  };
  /// Where the records of one constructor have a field.
  struct Layout {
    std::uint32_t id;
    std::size_t index;
  };

  // Definitions and variables.

  Definition& declare(const core::Variable* variable) {
    Definition& definition = definitions_[variable];
    if (definition.routine) return definition;
    pending_.push_back(variable);
    if (const auto* lambda = definition.value->as<core::Lambda>()) {
      definition.routine = &build_.add_routine(variable->name.str(), lambda->parameters.size());
      definition.routine->source = lambda;
    } else {
      definition.routine = &build_.add_entry(variable->name.str(), 1);
      definition.slot = std::ssize(module_.globals);
      module_.globals.push_back(definition.routine);
    }
    return definition;
  }

  void define(const Definition& definition) {
    Routine& routine = *(owner_ = definition.routine);
    const core::Lambda* lambda = routine.source;
    for (std::size_t i = 0; lambda && i < routine.parameters.size(); ++i) {
      bind(lambda->parameters[i], Operand::of(routine.parameters[i]));
    }
    routine.body = body(*definition.value);
  }

  /// Of a lambda or a delay.
  Block body(Expr& function) {
    auto* lambda = function.as<core::Lambda>();
    Expr& expr = lambda ? *lambda->body : *function.cast<core::Delay>().body;
    const auto parameters = lambda ? lambda->parameters : std::span<core::Variable*>();
    return build_.block(
        [&] { build_.end(Op::Return, scope(function, parameters, expr, true), expr.span); });
  }

  /// The value of `body`, which is where the `variables` of `binder` are in scope.
  Operand scope(const Expr& binder, std::span<core::Variable* const> variables, Expr& body,
                bool tail) {
    if (!options_.counts_refs || !host::binds_source_names(binder, variables))
      return value(body, tail);
    const Operand result = value(body);
    Instruction keep{Op::Keep};
    for (const core::Variable* variable : variables) keep.operands.push_back(use(variable, {}));
    build_.add(std::move(keep));
    return result;
  }

  void bind(const core::Variable* variable, Operand operand) {
    places_[variable] = {operand, thunks_.size()};
    if (operand.is_local()) module_.locals[operand.local()].name = variable->name;
  }

  Operand global(const core::Variable* variable, Span span) {
    const auto* delay = definitions_[variable].value->as<core::Delay>();
    if (delay && delay->body->is<core::Integer>()) return value(*delay->body);
    const Definition& definition = declare(variable);
    return delay ? build_.add({Op::Global, {}, span, definition.slot})
                 : build_.closure(*definition.routine, {}, span);
  }

  /// Makes each thunk between the variable's binding and this use capture it.
  Operand use(const core::Variable* variable, Span span) {
    if (definitions_[variable].value) return global(variable, span);
    Place& place = places_[variable];
    for (; place.operand.is_local() && place.depth < thunks_.size(); ++place.depth) {
      const Local inside = module_.add_local(Form::Tagged, variable->name);
      thunks_[place.depth].push_back({variable, place.operand, inside});
      place.operand = Operand::of(inside);
    }
    return place.operand;
  }

  /// The top-level function that `expr` names, or null.
  const core::Lambda* known_function(const Expr& expr) {
    const core::Variable* variable = core::variable_of(expr);
    const Expr* defined = variable ? definitions_[variable].value : nullptr;
    return defined ? defined->as<core::Lambda>() : nullptr;
  }

  // Expressions.

  /// As the `tail` of its routine, it may end the block.
  Operand value(Expr& expr, bool tail = false) {
    context_.check_stack(expr.span);
    switch (expr.kind) {
      case core::Kind::Use: return use(expr.cast<core::Use>().variable, expr.span);
      case core::Kind::Integer: return Operand::integer(expr.cast<core::Integer>().value);
      case core::Kind::String: return build_.string(expr.cast<core::String>().value);
      case core::Kind::Apply: return apply(expr.cast<core::Apply>(), tail);
      case core::Kind::Let: {
        auto& let = expr.cast<core::Let>();
        bind(let.variable, value(*let.value));
        return scope(let, {&let.variable, 1}, *let.body, tail);
      }
      case core::Kind::Fix:
        bind_group(expr.cast<core::Fix>());
        return value(*expr.cast<core::Fix>().body, tail);
      case core::Kind::Construct: return construct(expr.cast<core::Construct>());
      case core::Kind::Case: return match(expr.cast<core::Case>(), tail);
      case core::Kind::Project: return project(expr.cast<core::Project>());
      case core::Kind::Primitive: return primitive(expr.cast<core::Primitive>());
      case core::Kind::Foreign: return foreign(expr.cast<core::Foreign>());
      case core::Kind::Delay: return delay(expr.cast<core::Delay>());
      case core::Kind::Force: return force(value(*expr.cast<core::Force>().delayed), expr.span);
      case core::Kind::Lambda: break;
    }
    throw std::logic_error("a lambda was not lifted");
  }

  std::vector<Operand> values(std::span<Expr*> exprs) {
    std::vector<Operand> operands;
    for (Expr* expr : exprs) operands.push_back(value(*expr));
    return operands;
  }

  Operand apply(core::Apply& apply, bool tail) {
    const bool known = known_function(*apply.function) != nullptr;
    Operand result = known ? Operand() : value(*apply.function);
    const std::vector<Operand> arguments = values(apply.arguments);
    std::span<const Operand> rest = arguments;
    const auto take = [&](std::size_t count) {
      return std::exchange(rest, rest.subspan(count)).first(count);
    };
    if (known) {
      Routine& callee = *declare(core::variable_of(*apply.function)).routine;
      if (rest.size() < callee.parameters.size()) return build_.closure(callee, rest, apply.span);
      const auto given = take(callee.parameters.size());
      result = build_.call(callee, given, apply.span, tail && rest.empty());
    }
    while (!rest.empty()) {
      const auto given = take(std::min(rest.size(), Builder::most_arguments));
      result = build_.apply(result, given, apply.span, tail && rest.empty());
    }
    return result;
  }

  // Laziness.

  Operand force(Operand delayed, Span span) {
    return delayed.is_local() ? build_.add({Op::Force, {delayed}, span}) : delayed;
  }

  /// Whether evaluating `expr` can do no more than allocate a little.
  bool is_value(const Expr& expr, int& budget) {
    if (--budget < 0) return false;
    const auto are_values = [&](std::span<Expr*> parts) {
      return std::ranges::all_of(parts, [&](const Expr* part) { return is_value(*part, budget); });
    };
    if (const auto* construct = expr.as<core::Construct>()) return are_values(construct->fields);
    if (const auto* apply = expr.as<core::Apply>()) {
      const core::Lambda* callee = known_function(*apply->function);
      return callee && apply->arguments.size() < callee->parameters.size() &&
             are_values(apply->arguments);
    }
    return core::is_atom(expr) || expr.is<core::Delay>();
  }

  Operand delay(core::Delay& delay) {
    if (auto* force = delay.body->as<core::Force>(); force && force->delayed->is<core::Use>()) {
      return value(*force->delayed);
    }
    if (int budget = eagerness; is_value(*delay.body, budget)) return value(*delay.body);
    return build_.allocate(thunk_words(delay), delay.span, runtime::thunk_tag);
  }

  std::vector<Operand> thunk_words(core::Delay& delay) {
    Routine& code = build_.add_entry(owner_->name + ".thunk", 1);
    thunks_.emplace_back();
    Block work = body(delay);
    const std::vector<Capture> captures = std::move(thunks_.back());
    thunks_.pop_back();

    std::vector<Operand> words{Operand::word(runtime::header(Kind::Thunk, 1 + captures.size())),
                               {Operand::Kind::Code, code.index}};
    for (const auto& [variable, outside, inside] : captures) {
      const Value offset = words.size() * sizeof(Value) - runtime::thunk_tag;
      code.body.push_back({.op = Op::Load,
                           .operands = {Operand::of(code.parameters[0])},
                           .number = static_cast<std::int64_t>(offset),
                           .result = inside});
      words.push_back(outside);
      places_[variable] = {outside, thunks_.size()};
    }
    std::ranges::move(work, std::back_inserter(code.body));
    return words;
  }

  /// Lambda lifting has left only delays in it.
  void bind_group(core::Fix& fix) {
    Instruction group{.op = Op::Allocate, .span = fix.span};
    for (const core::Binding& binding : fix.bindings) {
      group.objects.push_back({module_.add_local(Form::Tagged)});
      bind(binding.variable, Operand::of(group.objects.back().local));
    }
    for (std::size_t i = 0; i < fix.bindings.size(); ++i) {
      group.objects[i].byte_offset = group.operands.size() * sizeof(Value) + runtime::thunk_tag;
      std::ranges::copy(thunk_words(fix.bindings[i].value->cast<core::Delay>()),
                        std::back_inserter(group.operands));
    }
    build_.add(std::move(group));
  }

  // Data.

  Operand construct(core::Construct& construct) {
    const Operand key = Operand::word(module_.constructors.key(construct.constructor));
    if (construct.fields.empty()) return key;
    std::vector<Operand> words = values(construct.fields);
    words.insert(words.begin(), key);
    return build_.object(std::move(words), construct.span);
  }

  Block branch(Operand subject, std::span<core::Variable*> fields, Expr& body, bool tail) {
    return build_.block([&] {
      for (std::size_t i = 0; i < fields.size(); ++i) bind(fields[i], build_.field(subject, i));
      build_.end(tail ? Op::Return : Op::Yield, value(body, tail), body.span);
    });
  }

  /// Whether the arms can be told apart without looking into an object.
  bool is_decided_by_word(const core::Case& match) const {
    if (options_.untyped) return false;
    const auto objects = std::ranges::count_if(
        match.arms, [](const core::Arm& arm) { return has_fields(arm.constructor); });
    return objects == 0 || (objects == 1 && !match.otherwise);
  }

  Operand match(core::Case& match, bool tail) {
    const Operand subject = value(*match.subject);
    if (match.arms.empty() && match.otherwise) return value(*match.otherwise, tail);
    build_.expect(subject, Expected::Data, match.span);
    const bool by_word = is_decided_by_word(match);
    Instruction choice{.op = Op::Switch, .operands = {subject}, .span = match.span, .tail = tail};
    if (!by_word) {
      const bool all_objects =
          !options_.untyped &&
          std::ranges::all_of(match.arms[0].constructor->family->constructors, has_fields);
      choice.operands[0] = build_.add({Op::Identify, {subject}, {}, all_objects}, Form::Flat);
    }
    for (const bool with_fields : {false, true}) {
      for (const core::Arm& arm : match.arms) {
        if (has_fields(arm.constructor) != with_fields) continue;
        choice.branches.push_back({by_word ? module_.constructors.key(arm.constructor)
                                           : module_.constructors.id(arm.constructor),
                                   branch(subject, arm.fields, *arm.body, tail)});
      }
    }
    if (match.otherwise) {
      choice.branches.push_back({0, branch(subject, {}, *match.otherwise, tail)});
    } else if (options_.untyped || match.arms.empty()) {
      choice.branches.push_back({0, build_.block([&] {
                                   build_.expect(subject, Expected::Arm, match.span);
                                   build_.end(tail ? Op::Return : Op::Yield, Operand::integer(0));
                                 })});
    }
    return build_.add(std::move(choice), Form::Integer);
  }

  void note_record(const Expr& expr) {
    const auto* construct = expr.as<core::Construct>();
    if (!construct || construct->constructor->shape() != core::Shape::Record) return;
    const core::Constructor* record = construct->constructor;
    if (std::exchange(noted_[record], true)) return;
    for (std::size_t i = 0; i < record->fields.size(); ++i) {
      Label& label = labels_[record->fields[i].label];
      label.layouts.push_back({module_.constructors.id(record), i});
      label.moves = label.moves || i != label.layouts.front().index;
    }
  }

  Operand project(core::Project& project) {
    const Operand subject = value(*project.subject);
    if (!project.label) {
      build_.expect(subject, Expected::Fields, project.span, project.index + std::size_t{1});
      return build_.field(subject, project.index);
    }
    const auto& [layouts, moves] = labels_[project.label];
    if (options_.untyped || layouts.empty() || (moves && layouts.size() > most_layouts)) {
      return build_.serve(service::field, {subject, build_.string(project.label.text())},
                          project.span);
    }
    if (!moves) return build_.field(subject, layouts.front().index);
    Instruction choice{Op::Switch, {build_.add({Op::Identify, {subject}, {}, 1}, Form::Flat)}};
    for (const Layout& layout : layouts) {
      const auto load = [&] { build_.end(Op::Yield, build_.field(subject, layout.index)); };
      choice.branches.push_back({layout.id, build_.block(load)});
    }
    return build_.add(std::move(choice));
  }

  // Primitives.

  Operand identical(Operand left, Operand right) {
    return build_.add({Op::Identical, {left, right}}, Form::Flat);
  }

  Operand fail(std::string_view message, Span span) {
    return build_.serve(service::fail, {build_.string(message)}, span);
  }

  Operand primitive(core::Primitive& primitive) {
    const std::vector<Operand> operands = values(primitive.operands);
    const Span span = primitive.span;
    const Operand falsehood = Operand::word(runtime::false_value);
    switch (primitive.operation) {
      case Operation::Not: return identical(operands[0], falsehood);
      case Operation::Xor: return identical(identical(operands[0], operands[1]), falsehood);
      case Operation::Concat: return build_.serve(service::concat, operands, span);
      case Operation::Overwrite: return build_.serve(service::overwrite, operands, span);
      case Operation::Bytes: return build_.serve(service::bytes, operands, span);
      case Operation::FromBytes: return build_.serve(service::from_bytes, operands, span);
      case Operation::Same:
        if (std::ranges::any_of(operands, is_immediate)) return identical(operands[0], operands[1]);
        return build_.serve(service::same, operands, span);
      case Operation::NewRef:
        if (options_.counts_refs) return build_.serve(service::new_ref, operands, span);
        return build_.allocate({Operand::word(runtime::header(Kind::Ref, 1)), operands[0]}, span);
      case Operation::ReadRef:
        build_.expect(operands[0], Expected::Ref, span);
        return build_.field(operands[0], 0);
      case Operation::WriteRef:
        build_.expect(operands[0], Expected::Ref, span);
        build_.add({Op::Assign, operands, span});
        return Operand::word(runtime::unit_value);
      case Operation::Fail:
        build_.expect(operands[0], Expected::String, span);
        return build_.serve(service::fail, operands, span);
      case Operation::FailWith: return build_.serve(service::fail_with, operands, span);
      case Operation::NoMatch: return fail(core::message::no_match, span);
      default: break;
    }
    for (const Operand operand : operands) build_.expect(operand, Expected::Integer, span);
    const bool compares = core::info(primitive.operation).result == core::Sort::Bool;
    return build_.add({Op::Calculate, operands, span, 0, primitive.operation},
                      compares ? Form::Flat : Form::Integer);
  }

  Operand foreign(const core::Foreign& use) {
    const core::External& external = *use.external;
    const NativeFunction* native = compilation_.registry.natives.find(external.name.text());
    if (!external.code.empty() || (native && options_.standalone)) {
      if (rejected_.insert(&external).second) reject(use);
      return Operand::integer(0);
    }
    if (!native) return fail(context_.arena.copy_text(host::undefined_message(external)), use.span);

    Routine& routine = build_.add_routine(native->name, native->arity);
    routine.body = build_.block([&] {
      std::vector<Operand> arguments = operands_of(routine.parameters);
      for (Operand& argument : arguments) argument = force(argument, use.span);
      build_.end(Op::Return,
                 build_.add({Op::Primitive, arguments, use.span, std::ssize(module_.primitives)}));
    });
    module_.primitives.push_back(native);
    return native->arity == 0 ? build_.call(routine, {}, use.span, false)
                              : build_.closure(routine, {}, use.span);
  }

  void reject(const core::Foreign& use) {
    if (!use.external->code.empty()) {
      host::reject_extern(use, compilation_);
      return;
    }
    context_.diagnostics
        .error(use.span, quote(use.external->name.text()) +
                             " is a primitive of a plugin, which only lmf itself can call")
        .hint("without `--emit`, the program runs inside lmf");
  }

  struct Label {
    std::vector<Layout> layouts;
    /// Whether they differ in where the field is.
    bool moves = false;
  };

  Compilation& compilation_;
  Context& context_;
  const TranslationOptions& options_;
  Module& module_;
  Builder build_;
  SideTable<Definition> definitions_;
  std::deque<const core::Variable*> pending_;
  Routine* owner_ = nullptr;
  SideTable<Place> places_;
  /// What each thunk around the current point captures, the outermost first.
  std::vector<std::vector<Capture>> thunks_;
  SideTable<Label> labels_;
  SideTable<bool> noted_;
  std::set<const core::External*> rejected_;
};

}  // namespace

void translate(Compilation& compilation, const TranslationOptions& options, Module& module) {
  Translator(compilation, options, module).run();
}

}  // namespace lmf::native
