// A `Case` as nested one-level cases. An arm that several paths reach becomes a local function.
#include "lmf/syntax/guards.hpp"
#include "lmf/syntax/match.hpp"
#include "lmf/syntax/verify.hpp"
#include "lmf/syntax/walk.hpp"
#include "translator.hpp"

namespace lmf::lower {

using namespace syntax;
using core::Expr;

class Matcher {
 public:
  Matcher(Translator& translator, const Case& match)
      : translator_(translator),
        program_(translator.program_),
        match_(match),
        span_(match.span),
        tree_(program_.context, match, spare_size),
        places_(tree_.place_count),
        shared_(match.arms.size()) {}

  Expr* run() {
    // Guards do not look at their subject.
    for (Place place = 0; place < match_.subjects.size() && !match_.is_guards; ++place)
      bind_subject(place);
    Expr* body = decide(*tree_.root);
    return outer_.around(body);
  }

 private:
  static constexpr std::int64_t spare_size = 256;

  /// The functions for an arm that is reached more than once.
  struct Shared {
    core::Variable* guard = nullptr;
    core::Variable* body = nullptr;
  };

  void bind_subject(Place place) {
    const Node& subject = *match_.subjects[place];
    const bool needed_first =
        tree_.root->kind == Decision::Kind::Switch && tree_.root->place == place;
    const bool waits = translator_.is_lazy_ && !needed_first;
    Expr* given = translator_.value(subject);
    const auto* force = given->as<core::Force>();
    if (force && force->delayed->is<core::Use>() && translator_.is_lazy_) {
      places_[place] = {force->delayed->cast<core::Use>().variable, true};
    } else if (const auto* use = given->as<core::Use>()) {
      places_[place] = {use->variable};
    } else {
      places_[place] = {outer_.name("subject", waits ? translator_.delay(given) : given), waits};
    }
  }

  Expr* decide(const Decision& decision) {
    program_.context.check_stack(span_);
    switch (decision.kind) {
      case Decision::Kind::Arm: return take(decision);
      case Decision::Kind::Switch: return test(decision);
      case Decision::Kind::Try: return attempt(decision);
      case Decision::Kind::Fail: break;
    }
    return fallback_ ? jump(fallback_, {}) : translator_.no_match(span_);
  }

  Expr* attempt(const Decision& decision) {
    Bindings bindings(program_);
    core::Variable* outer = std::exchange(fallback_, join_point(*decision.otherwise, bindings));
    Expr* first = decide(*decision.first);
    fallback_ = outer;
    return bindings.around(first);
  }

  core::Variable* join_point(const Decision& decision, Bindings& bindings) {
    return bindings.name("otherwise",
                         program_.lambda(span_, {program_.fresh("_")}, decide(decision)));
  }

  // Arms.

  Expr* take(const Decision& decision) {
    const Arm& arm = match_.arms[decision.arm];
    if (const Binder* retry = retry_of(arm)) return take_with_guards(decision, retry);
    Bindings bindings(program_);
    Expr* guard = nullptr;
    Expr* body = nullptr;
    if (tree_.uses[decision.arm] == 1) {
      for (const auto& [binder, place] : decision.bindings)
        translator_.alias(binder, places_[place], bindings);
      if (decision.otherwise) guard = translator_.value(*arm.guard);
      body = translator_.value(*arm.body);
    } else {
      Shared& shared = shared_[decision.arm];
      if (!shared.body && decision.otherwise) shared.guard = share("guard", *arm.guard, decision);
      if (!shared.body) shared.body = share("arm", *arm.body, decision);
      if (decision.otherwise) guard = jump(shared.guard, decision.bindings);
      body = jump(shared.body, decision.bindings);
    }
    return bindings.around(
        guard ? program_.branch(arm.span, guard, body, decide(*decision.otherwise)) : body);
  }

  /// Where the guards in the arm's body fail, they call `retry` to match all over again. Here that
  /// names the rest of the match instead, so nothing is tested twice and no loop is left.
  Expr* take_with_guards(const Decision& decision, const Binder* retry) {
    const Node& term = *match_.arms[decision.arm].body;
    Bindings bindings(program_);
    const Slot rest{join_point(*decision.otherwise, bindings)};
    Slot& meaning = translator_.meanings[retry].slot;
    const Slot loop = std::exchange(meaning, rest);
    Expr* body = nullptr;
    if (tree_.uses[decision.arm] == 1) {
      for (const auto& [binder, place] : decision.bindings)
        translator_.alias(binder, places_[place], bindings);
      body = translator_.value(term);
    } else {
      core::Variable*& shared = shared_[decision.arm].body;
      meaning = {program_.fresh("otherwise"), translator_.is_lazy_};
      if (!shared) shared = share("arm", term, decision, {meaning.variable});
      body = jump(shared, decision.bindings, {translator_.pass(rest, span_)});
    }
    meaning = loop;
    return bindings.around(body);
  }

  /// A function from `parameters` and the arm's names to `term`.
  core::Variable* share(std::string_view name, const Node& term, const Decision& decision,
                        std::vector<core::Variable*> parameters = {}) {
    for (const auto& [binder, place] : decision.bindings) {
      parameters.push_back(translator_.fresh(binder));
      translator_.meanings[binder].slot = {parameters.back(), is_passed_delayed(place)};
    }
    if (parameters.empty()) parameters.push_back(program_.fresh("_"));
    return outer_.name(name, program_.lambda(term.span, parameters, translator_.value(term)));
  }

  /// Matching forces no lazy field that it only names, under either strategy.
  bool is_passed_delayed(Place place) const {
    return translator_.is_lazy_ || places_[place].delayed;
  }

  Expr* jump(core::Variable* function, std::span<const Decision::Binding> bindings,
             std::vector<Expr*> arguments = {}) {
    for (const auto& [binder, place] : bindings) {
      const Slot slot = places_[place];
      arguments.push_back(slot.delayed ? program_.use(slot.variable, span_)
                                       : translator_.pass(slot, span_));
    }
    if (arguments.empty()) arguments.push_back(translator_.dummy_argument(span_));
    return program_.apply(span_, program_.use(function, span_), arguments);
  }

  // Tests.

  Expr* test(const Decision& decision) {
    const Node& head = *decision.branches.front().head;
    Expr* subject = translator_.read(places_[decision.place], span_);
    if (head.is<Integer>() || head.is<String>()) return compare(decision, subject);
    if (head.is<Record>()) return project(decision.branches.front(), subject);
    const core::Family* classes = nullptr;
    if (quoted_pattern(Spine(head).binder())) classes = classify(decision, subject);
    std::vector<core::Arm> arms;
    for (const Decision::Branch& branch : decision.branches) {
      const core::Constructor* constructor =
          classes ? classes->constructors[arms.size()] : constructor_of(*branch.head);
      const std::vector<Slot> fields = translator_.field_slots(constructor);
      for (std::size_t i = 0; i < fields.size(); ++i) places_[branch.parts[i].place] = fields[i];
      arms.push_back(translator_.arm(constructor, fields, decide(*branch.then)));
    }
    Expr* otherwise = decision.otherwise ? decide(*decision.otherwise) : nullptr;
    return program_.make<core::Case>(span_, subject, program_.context.arena.copy(arms), otherwise);
  }

  /// Declares a family for the C++ patterns of `decision`, and makes `subject` one of its values.
  const core::Family* classify(const Decision& decision, Expr*& subject) {
    Context& context = program_.context;
    std::vector<core::Program::Alternative> alternatives;
    for (const Decision::Branch& branch : decision.branches) {
      const Meaning& meaning = translator_.meanings[branch.head->cast<Variable>().binder];
      alternatives.push_back(core::Program::Alternative::matching(*meaning.external));
    }
    alternatives.push_back({context.intern("Other'"), {}});
    const Symbol name = context.intern("match'" + std::to_string(program_.data_types().size()));

    const core::Type* opaque = context.arena.make<core::Type>(core::Type::Kind::Opaque);
    const auto* type = context.arena.make<core::Type>(core::Type::Kind::Function, Symbol(),
                                                      context.arena.copy({opaque, opaque}));
    const core::External* view = program_.externals.emplace_back(
        context.arena.make<core::External>(name, "$1", type, core::External::Form::Quotation));
    subject = program_.make<core::Foreign>(decision.branches.front().head->span, view,
                                           context.arena.copy({subject}));
    return program_.declare_data(name, {}, alternatives);
  }

  const core::Constructor* constructor_of(const Node& head) {
    switch (head.kind) {
      case Kind::Boolean: return program_.boolean(head.cast<Boolean>().value);
      case Kind::List: return program_.nil();
      case Kind::Builtin: return program_.cons();
      case Kind::Tuple: return program_.tuple(head.cast<Tuple>().elements.size());
      case Kind::Variant: return program_.variant(head.cast<Variant>().label);
      default: return translator_.meanings[head.cast<Variable>().binder].constructor;
    }
  }

  Expr* compare(const Decision& decision, Expr* subject) {
    Bindings bindings(program_);
    core::Variable* tested = bindings.name("tested", subject);
    std::vector<Expr*> bodies;
    bodies.reserve(decision.branches.size());
    for (const Decision::Branch& branch : decision.branches) bodies.push_back(decide(*branch.then));
    Expr* result = decide(*decision.otherwise);
    for (std::size_t i = bodies.size(); i-- > 0;) {
      const Node& literal = *decision.branches[i].head;
      const auto operation = literal.is<Integer>() ? core::Operation::Equal : core::Operation::Same;
      Expr* is_it = program_.primitive(span_, operation,
                                       {program_.use(tested, span_), translator_.value(literal)});
      result = program_.branch(span_, is_it, bodies[i], result);
    }
    return bindings.around(result);
  }

  Expr* project(const Decision::Branch& branch, Expr* subject) {
    Bindings bindings(program_);
    core::Variable* record = bindings.name("record", subject);
    for (const auto& [place, label] : branch.parts) {
      places_[place] = {bindings.name(
          label.text(), program_.make<core::Project>(span_, program_.use(record, span_), label))};
    }
    return bindings.around(decide(*branch.then));
  }

  Translator& translator_;
  core::Program& program_;
  const Case& match_;
  Span span_;
  DecisionTree tree_;
  std::vector<Slot> places_;
  std::vector<Shared> shared_;
  /// The subjects and the shared arms.
  Bindings outer_{program_};
  /// Where a `Fail` goes on, within a `Try`.
  core::Variable* fallback_ = nullptr;
};

Expr* Translator::match(const Case& node) {
  const auto check = [&](const auto& self, Node& pattern) -> void {
    tree_.context.check_stack(pattern.span);
    if (!can_be_lowered(pattern, Sort::Pattern)) refuse(pattern);
    for_each_child(pattern, Sort::Pattern, [&](Node* part, Sort sort) {
      if (sort == Sort::Pattern) self(self, *part);
    });
  };
  for (const Arm& each : node.arms) {
    for (Node* pattern : each.patterns) check(check, *pattern);
  }
  return Matcher(*this, node).run();
}

}  // namespace lmf::lower
