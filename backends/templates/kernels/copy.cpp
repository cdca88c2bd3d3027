#include "kernels/copy.hpp"

#include <algorithm>

#include "lists/normal.hpp"
#include "lmf/core/lift.hpp"
#include "lmf/core/text.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// While it lives, `program.definitions` holds only the copies.
class Copier {
 public:
  explicit Copier(Program& program)
      : program_(program), originals_(std::exchange(program.definitions, {})) {
    for (const auto& [variable, value] : originals_) values_[variable] = value;
  }
  Copier(const Copier&) = delete;

  ~Copier() {
    for (const Binding& copy : program_.definitions) copy.variable->mark = Mark::Kernel;
    program_.definitions.insert(program_.definitions.begin(), originals_.begin(), originals_.end());
  }

  void run(std::span<Variable* const> functions) {
    for (Variable* function : functions) function->kernel = copy_of(function);
    while (!pending_.empty()) {
      const Variable* original = pending_.back();
      pending_.pop_back();
      Expr* value = rewrite(program_.context, clone(program_, *values_[original]),
                            [&](Expr* expr) { return adapt(expr); });
      program_.definitions.push_back({copies_[original], value});
    }
    lift_lambdas(program_);
  }

 private:
  Variable* copy_of(const Variable* original) {
    if (!copies_[original]) {
      copies_[original] = program_.fresh(original->name);
      pending_.push_back(original);
    }
    return copies_[original];
  }

  Expr* adapt(Expr* expr) {
    const Make make(program_, expr->span);
    if (auto* use = expr->as<Use>(); use && values_[use->variable])
      return make.use(copy_of(use->variable));
    if (auto* let = expr->as<Let>(); let && let->value->is<Delay>()) return sink(*let, let->body);
    if (auto* call = expr->as<Apply>()) return uncurried(*call);
    if (auto* match = expr->as<Case>(); match && match->subject->is<Use>()) reuse_subject(*match);
    if (auto* primitive = expr->as<Primitive>()) return adapt_primitive(*primitive);
    if (!becomes_loop(intrinsic_of(*expr))) return expr;

    auto& use = expr->cast<Foreign>();
    const std::span<Expr*> operands = use.arguments;
    switch (intrinsic_of(use)) {
      case Intrinsic::Map: return map(use);
      case Intrinsic::Sort: return call(make, "sort", {operands[0], operands[1]});
      case Intrinsic::Unique: return call(make, "unique", {make.nil(), operands[0]});
      case Intrinsic::Spell: return make(Intrinsic::Spell, {call(make, "bytes", {operands[0]})});
      default:
        return call(
            make, "sift",
            {make.truth(intrinsic_of(use) == Intrinsic::NotAmong), operands[0], operands[1]});
    }
  }

  Expr* adapt_primitive(Primitive& primitive) {
    const Make make(program_, primitive.span);
    if (is_failure(primitive) && !primitive.operands.empty())
      return program_.primitive(make.span, Operation::Fail, {program_.make<String>(make.span, "")});
    if (primitive.operation != Operation::Concat) return &primitive;
    const auto codes = [&](std::size_t place) {
      return make(Intrinsic::Codes, {primitive.operands[place]});
    };
    return make(Intrinsic::Spell, {call(make, "append", {codes(0), codes(1)})});
  }

  /// An arm that builds its subject again gets the same row, by which a call is remembered.
  void reuse_subject(Case& match) {
    for (Arm& arm : match.arms) {
      if (arm.fields.empty()) continue;
      arm.body = rewrite(program_.context, arm.body, [&](Expr* each) {
        const auto* made = each->as<Construct>();
        const bool is_subject =
            made && made->constructor == arm.constructor &&
            std::ranges::equal(made->fields, arm.fields, {},
                               [](const Expr* field) { return variable_of(*field); });
        return is_subject ? program_.use(variable_of(*match.subject), each->span) : each;
      });
    }
  }

  Expr* uncurried(Apply& call) {
    const auto* inner = call.function->as<Apply>();
    if (!inner) return &call;
    std::vector<Expr*> arguments(inner->arguments.begin(), inner->arguments.end());
    arguments.insert(arguments.end(), call.arguments.begin(), call.arguments.end());
    return program_.apply(call.span, inner->function, arguments);
  }

  Expr* map(Foreign& traversal) {
    const Make make(program_, traversal.span);
    const auto& function = as_lambda(program_, traversal)->cast<Lambda>();
    Variable* loop = program_.fresh("map");
    Variable* list = program_.fresh("list");
    Variable* rest = program_.fresh("rest");
    Expr* head =
        function.body->is<Apply>() ? uncurried(function.body->cast<Apply>()) : function.body;
    Expr* body =
        make.match(make.use(list), {make.arm(program_.nil(), {}, make.nil()),
                                    make.arm(program_.cons(), {function.parameters[0], rest},
                                             make.cons(head, make.apply(loop, {make.use(rest)})))});
    return program_.make<Fix>(
        make.span, program_.context.arena.copy({Binding{loop, make.lambda({list}, body)}}),
        make.apply(loop, {traversal.arguments[1]}));
  }

  Expr* call(const Make& make, std::string_view name, const std::vector<Expr*>& arguments) {
    if (prelude_.empty()) read_prelude();
    const auto is_it = [&](const Binding& each) { return each.variable->name.text() == name; };
    return make.apply(copy_of(std::ranges::find_if(prelude_, is_it)->variable), arguments);
  }

  void read_prelude() {
    static constexpr std::pair<std::string_view, std::string_view> files[] = {
#include "prelude.inc"
    };
    // The reader verifies the whole program, which must be the prelude alone.
    auto copies = std::exchange(program_.definitions, {});
    auto exports = std::exchange(program_.exports, {});
    auto entries = std::exchange(program_.entries, {});
    core::parse(program_.context.sources.add("prelude.core", std::string(files[0].second)),
                program_);
    prelude_ = std::exchange(program_.definitions, std::move(copies));
    program_.exports = std::move(exports);
    program_.entries = std::move(entries);
    for (const auto& [variable, value] : prelude_) values_[variable] = value;
  }

  /// A kernel evaluates a delay where it is made, so that goes as near to its uses as it can.
  Expr* sink(Let& let, Expr* body) {
    constexpr std::size_t largest_copied = 40;
    program_.context.check_stack(body->span);
    std::vector<Expr**> users;
    for_each_child(*body, [&](Expr*& child) {
      bool uses = false;
      walk(program_.context, *child,
           [&](const Expr& each) { uses |= variable_of(each) == let.variable; });
      if (uses) users.push_back(&child);
    });
    if (users.empty()) return variable_of(*body) == let.variable ? let.value : body;
    const auto* match = body->as<Case>();
    const bool are_arms = match && users[0] != &match->subject &&
                          size_up_to(*let.value, largest_copied) < largest_copied;
    if (body->is<Lambda>() || body->is<Fix>() || (users.size() > 1 && !are_arms))
      return program_.make<Let>(let.span, let.variable, let.value, body);
    for (Expr** user : users) {
      auto& own =
          user == users.back()
              ? let
              : clone(program_, *program_.make<Let>(let.span, let.variable, let.value, *user))
                    ->cast<Let>();
      *user = sink(own, user == users.back() ? *user : own.body);
    }
    return body;
  }

  Program& program_;
  std::vector<Binding> originals_;
  std::vector<Binding> prelude_;
  SideTable<Expr*> values_;
  SideTable<Variable*> copies_;
  std::vector<const Variable*> pending_;
};

}  // namespace

bool becomes_loop(Intrinsic intrinsic) {
  using enum Intrinsic;
  return intrinsic == Map || intrinsic == Sort || intrinsic == Unique || intrinsic == Among ||
         intrinsic == NotAmong || intrinsic == Spell;
}

void copy_as_kernels(Program& program, std::span<Variable* const> functions) {
  Copier(program).run(functions);
}

}  // namespace lmf::templates
