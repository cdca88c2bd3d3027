// By now the user's functions have been inlined, copied and cut up, so code is traced back to them
// by its spans. What has a span in the library counts for the function that calls it.
#include "tuned/remarks.hpp"

#include <algorithm>
#include <set>

#include "lmf/core/walk.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::templates {
namespace {

using namespace core;

/// The later ones are dearer, and so are what a function that has several is said to be.
enum class Outcome : std::uint8_t { Gone, Plain, Constexpr, Packs, Nested, Machine };

struct SourceFunction {
  Symbol name;
  Span span;
  Outcome outcome = Outcome::Gone;
  /// The functions of the library that it has nested templates or the machine for.
  std::vector<Span> borrowed = {};
  std::vector<Diagnostic::Note> reasons = {};
};

/// The input's definitions, in order. Core that was read from a file stands for itself.
std::vector<SourceFunction> functions_of(const Compilation& compilation) {
  std::vector<SourceFunction> functions;
  const auto add = [&](Symbol name, Span span) {
    if (compilation.context.sources.file_of(span) == &compilation.input)
      functions.push_back({name, span});
  };
  for (const syntax::Node* declaration : compilation.tree->declarations) {
    const auto* group = declaration->as<syntax::Group>();
    for (const syntax::Definition* each :
         group ? group->definitions : std::span<syntax::Definition*>()) {
      if (!each->binder->generated) add(each->binder->name, each->binder->span);
    }
  }
  if (compilation.tree->declarations.empty()) {
    for (const auto& [variable, value] : compilation.core->definitions)
      add(variable->name, value->span);
  }
  std::ranges::sort(functions, {}, [](const SourceFunction& each) { return each.span.begin; });
  const auto repeated = std::ranges::unique(
      functions, {}, [](const SourceFunction& each) { return each.span.begin; });
  functions.erase(repeated.begin(), repeated.end());
  return functions;
}

/// The one of `functions`, which are in order, whose text has `span`; or else null.
template <class Function>
Function* containing(Span span, std::vector<Function>& functions, const Compilation& compilation) {
  const auto next = std::ranges::upper_bound(functions, span.begin, {},
                                             [](const Function& each) { return each.span.begin; });
  const bool is_own =
      next != functions.begin() && compilation.context.sources.file_of(span) == &compilation.input;
  return is_own ? &*std::prev(next) : nullptr;
}

class Remarker {
 public:
  Remarker(const Compilation& compilation, FlatProgram& flat, Plan& plan, Kernels& kernels)
      : compilation_(compilation),
        flat_(flat),
        plan_(plan),
        kernels_(kernels),
        functions_(functions_of(compilation)) {}

  std::vector<Remark> run() {
    SideTable<SourceFunction*> by_name;
    for (SourceFunction& each : functions_) by_name[each.name] = &each;
    for (std::size_t i = 0; i < flat_.exports.size(); ++i)
      visit(*flat_.exports[i]->cast<Delay>().body, by_name[flat_.program.exports[i].name], false);
    while (!pending_.empty()) {
      const auto [function, caller] = pending_.back();
      pending_.pop_back();
      enter(function, caller);
    }
    for (const MissedOptimization& missed : flat_.program.missed) explain(missed);

    std::vector<Remark> remarks;
    for (SourceFunction& each : functions_) {
      constexpr const char* became[] = {
          " needs no code: it is unused, or lmf has computed it",
          " became templates without recursion",
          " became `constexpr`",
          " became a pack expansion",
          " became nested templates, with the machine for deep recursion",
          " runs in the machine"};
      remarks.push_back({each.name.str(), each.span,
                         quote(each.name.text()) + became[static_cast<int>(each.outcome)],
                         std::move(each.reasons)});
    }
    return remarks;
  }

 private:
  /// The function whose text has `span`, or else `otherwise`.
  SourceFunction* owner_of(Span span, SourceFunction* otherwise) {
    SourceFunction* owner = containing(span, functions_, compilation_);
    return owner ? owner : otherwise;
  }

  static void raise(SourceFunction* owner, Outcome outcome) {
    if (owner) owner->outcome = std::max(owner->outcome, outcome);
  }

  void enter(const Variable* function, SourceFunction* caller) {
    Expr* kernel = kernels_.value_of(function);
    Expr& value = kernel ? *kernel : *flat_.function(function);
    SourceFunction* owner = owner_of(value.span, caller);
    if (!entered_.emplace(function, owner).second) return;
    if (!kernel && !attempts(value)) note_depth(plan_.routine(function), owner);

    visit(value, owner, kernel != nullptr);
    if (kernel) raise(caller, Outcome::Constexpr);
  }

  /// Such a function is only as deep as its fallback.
  static bool attempts(const Expr& function) {
    const auto* first = function.cast<Lambda>().body->as<Let>();
    return first && intrinsic_of(*first->value) == Intrinsic::Attempt;
  }

  void note_depth(const Routine& routine, SourceFunction* owner) {
    const Cycle& cycle = *routine.cycle;
    if (!owner || cycle.depth == Cycle::Depth::Plain) return;
    raise(owner, cycle.depth == Cycle::Depth::Stepped ? Outcome::Machine : Outcome::Nested);
    owner->borrowed.push_back(routine.lambda->span);
    if (cycle.depth == Cycle::Depth::Stepped)
      add_reason(
          *owner, {},
          "no nested templates: it makes, or calls what makes, a thunk that may nest to any depth");
    if (cycle.depth == Cycle::Depth::Open && !cycle.is_recursive)
      add_reason(
          *owner, {},
          "no pack expansion: it calls a function, or forces a thunk, that may nest to any depth");
  }

  void visit(Expr& expr, SourceFunction* around, bool is_kernel) {
    flat_.program.context.check_stack(expr.span);
    const Intrinsic intrinsic = intrinsic_of(expr);
    // Exports share their conversions, which have the span of the first.
    const bool may_be_shared = expr.is<Let>() || only_reads(intrinsic) || only_builds(intrinsic);
    SourceFunction* owner = may_be_shared ? around : owner_of(expr.span, around);
    const bool expands =
        is_traversal(intrinsic) || (intrinsic != Intrinsic::None && !packed_operands(expr).empty());
    raise(owner, is_kernel ? Outcome::Constexpr : expands ? Outcome::Packs : Outcome::Plain);
    if (expands && !is_kernel) raise(around, Outcome::Packs);
    const Variable* used = variable_of(expr);
    if (used && (kernels_.value_of(used) || flat_.function(used)))
      pending_.emplace_back(used, owner);
    if (const auto* let = expr.as<Let>(); let && intrinsic_of(*let->value) == Intrinsic::Failed)
      has_failed_[let->variable] = true;

    // What follows a failed attempt is not what the function normally costs.
    const auto* match = expr.as<Case>();
    const bool is_attempt =
        match && match->subject->is<Use>() && has_failed_[variable_of(*match->subject)];
    for_each_child(expr, [&](Expr* child) {
      if (!is_attempt || child != match->arms[0].body) visit(*child, owner, is_kernel);
    });
  }

  void explain(const MissedOptimization& missed) {
    constexpr const char* lacks[] = {
        "not specialized: ", "no pack expansion: ", "no `constexpr`: ", "thunks are kept: "};
    const Span place = missed.function ? missed.function : missed.span;
    const std::string reason = lacks[static_cast<int>(missed.of)] + std::string(missed.reason);
    if (SourceFunction* owner = owner_of(place, nullptr)) {
      if (owner->outcome >= (missed.function ? Outcome::Packs : Outcome::Nested))
        add_reason(*owner, missed.span, reason);
      return;
    }
    for (SourceFunction& each : functions_) {
      const auto has_it = [&](Span borrowed) {
        return borrowed.begin <= place.begin && place.end <= borrowed.end;
      };
      if (std::ranges::any_of(each.borrowed, has_it)) add_reason(each, missed.span, reason);
    }
  }

  static void add_reason(SourceFunction& function, Span span, const std::string& reason) {
    const auto repeats = [&](const Diagnostic::Note& earlier) {
      const std::size_t subject = reason.find(':');
      return earlier.message == reason ||
             (span && earlier.span.begin == span.begin &&
              earlier.message.compare(0, subject, reason, 0, subject) == 0);
    };
    if (std::ranges::none_of(function.reasons, repeats)) function.reasons.push_back({span, reason});
  }

  const Compilation& compilation_;
  FlatProgram& flat_;
  Plan& plan_;
  Kernels& kernels_;
  std::vector<SourceFunction> functions_;
  std::vector<std::pair<const Variable*, SourceFunction*>> pending_;
  std::set<std::pair<const Variable*, const SourceFunction*>> entered_;
  SideTable<bool> has_failed_;
};

}  // namespace

std::vector<Remark> remarks_on(const Compilation& compilation, FlatProgram& flat, Plan& plan,
                               Kernels& kernels) {
  return Remarker(compilation, flat, plan, kernels).run();
}

void credit_templates(Compilation& compilation,
                      const std::vector<std::pair<std::string, Span>>& origins) {
  for (const auto& [name, span] : origins) {
    Remark* owner = containing(span, compilation.remarks, compilation);
    if (owner && (owner->templates.empty() || owner->templates.back() != name))
      owner->templates.push_back(name);
  }
}

}  // namespace lmf::templates
