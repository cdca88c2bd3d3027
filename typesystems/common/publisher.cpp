// Turns the drafts of a checker into derivations: finds the context of each step, puts premises in
// order, and has the types written.
#include <algorithm>
#include <map>
#include <ranges>
#include <unordered_set>

#include "lmf/dialect.hpp"
#include "lmf/syntax/walk.hpp"
#include "lmf/typing/recorder.hpp"
#include "phrases.hpp"

namespace lmf::typing {

using namespace syntax;
using derivation::Assumption;
using derivation::Scheme;
using derivation::Step;

/// Publishes the derivation of one definition or command.
class Drafts::Publisher {
 public:
  Publisher(Drafts& drafts, const TypeOfName& type_of)
      : drafts_(drafts),
        program_(*drafts.compilation_.tree),
        out_(program_.attached<derivation::Derivations>()),
        type_of_(type_of) {}

  /// `group` is that of the definition, if it is one.
  void run(std::string title, Span span, Node& term, const Group* group, const WriteSlots& write) {
    const Draft* first = drafts_.first_about(term);
    if (!first) return;
    find_scopes(term,
                group && group->recursive ? bind(*group, drafts_.within_group_, nullptr) : nullptr);
    places_[&term].outside_group = nullptr;
    Step* conclusion = chain(*first, {});
    const std::vector<Scheme> written = write(slots_);
    for (std::size_t i = 0; i < written.size(); ++i) {
      *unwritten_[i] = written[i];
      unwritten_[i]->text = text_of(written[i]);
    }
    out_.all.push_back({std::move(title), span, finish(conclusion)});
  }

 private:
  /// The names in scope, from the innermost out.
  struct Local {
    const Binder* name;
    Slot type;
    const Local* outer;
  };
  struct Place {
    const Local* scope;
    /// Of a recursive definition's value, the scope without its group. It is generalized there.
    const Local* outside_group;
    std::size_t order;
  };
  /// The context of a step, and the names that it has.
  struct Setting {
    const Assumption* context = nullptr;
    const Local* scope = nullptr;
  };

  // Scopes.

  const Local* bind(const Binder* name, const Local* outer, Slot type = 0) {
    if (name && !type) type = type_of_(*name);
    return type ? &locals_.emplace_back(Local{name, type, outer}) : outer;
  }

  const Local* bind(const Group& group, std::unordered_map<const Binder*, Slot>& types,
                    const Local* scope) {
    for (const Definition* each : group.definitions)
      scope = bind(each->binder, scope, types[each->binder]);
    return scope;
  }

  const Local* bind_names_of(Node& pattern, const Local* scope) {
    walk(program_.context, pattern, [&](const Node& part) {
      if (part.is<Bind>()) scope = bind(part.cast<Bind>().binder, scope);
    });
    return scope;
  }

  void find_scopes(Node& node, const Local* scope) {
    program_.context.check_stack(node.span);
    places_.emplace(&node, Place{scope, scope, places_.size()});
    const auto under = [&](const Parameter& parameter, Node& body) {
      if (parameter.type) find_scopes(*parameter.type, scope);
      find_scopes(body, bind(parameter.binder, scope));
    };
    if (auto* lambda = node.as<Lambda>()) return under(lambda->parameter, *lambda->body);
    if (auto* function = node.as<FunctionType>())
      return under(function->parameter, *function->result);
    if (auto* pair = node.as<PairType>()) return under(pair->parameter, *pair->second);
    if (auto* let = node.as<Let>()) return find_scopes_within(*let, scope);
    if (auto* match = node.as<Case>()) return find_scopes_within(*match, scope);
    for_each_child(node, Sort::Term, [&](Node* child, Sort sort) {
      find_scopes(*child, scope);
      if (sort == Sort::Pattern) scope = bind_names_of(*child, scope);
    });
  }

  void find_scopes_within(Let& node, const Local* scope) {
    for (Group* group : node.groups) {
      const Local* inner = group->recursive ? bind(*group, drafts_.within_group_, scope) : scope;
      for_each_child(*group, [&](Node* child) { find_scopes(*child, inner); });
      for (const Definition* each : group->definitions) places_[each->value].outside_group = scope;
      scope = bind(*group, drafts_.after_group_, scope);
    }
    find_scopes(*node.body, scope);
  }

  void find_scopes_within(Case& node, const Local* scope) {
    for (Node* subject : node.subjects) find_scopes(*subject, scope);
    for (const Arm& arm : node.arms) {
      const Local* inner = scope;
      for (Node* pattern : arm.patterns) {
        find_scopes(*pattern, scope);
        inner = bind_names_of(*pattern, inner);
      }
      if (arm.guard) find_scopes(*arm.guard, inner);
      find_scopes(*arm.body, inner);
    }
  }

  // Steps. A conclusion comes before its premises, so that its variables get the first letters.

  void write_later(Scheme& place, Slot type) {
    if (!type) return;
    unwritten_.push_back(&place);
    slots_.push_back(type);
  }

  const Assumption* assume(const Draft::Assumed& assumed, const Assumption* earlier) {
    const auto& [name, relation, type] = assumed;
    Assumption& added = out_.assumptions.emplace_back(
        Assumption{{.phrase = name ? name->name.str() : "", .relation = std::string(relation)},
                   earlier,
                   name});
    write_later(added.judgment.right, type);
    return &added;
  }

  /// The context of `outer`, with the names that `scope` adds to it.
  const Assumption* context_in(const Local* scope, Setting outer) {
    if (!scope || scope == outer.scope) return outer.context;
    program_.context.check_stack({});
    const Assumption*& known = contexts_[{scope, outer.context}];
    if (!known) known = assume({scope->name, ":", scope->type}, context_in(scope->outer, outer));
    return known;
  }

  /// The last of the steps that follow `first`, with the others above it.
  Step* chain(const Draft& first, Setting setting) {
    program_.context.check_stack({});
    std::vector<const Draft*> drafts;
    for (const Draft* each = &first; each; each = each->follower) drafts.push_back(each);
    std::vector<Step*> steps;
    for (const Draft* each : std::views::reverse(drafts)) {
      if (first.subject) {
        const Place& place = places_.at(first.subject);
        const Local* scope = each->rule == "Gen" ? place.outside_group : place.scope;
        setting = {context_in(scope, setting), scope};
      }
      for (const Draft::Assumed& assumed : each->assumed)
        setting.context = assume(assumed, setting.context);
      steps.push_back(step(*each, setting));
    }
    for (std::size_t i = 1; i < steps.size(); ++i) {
      steps[i - 1]->premises.insert(steps[i - 1]->premises.begin(), steps[i]);
      followers_.insert(steps[i - 1]);
    }
    return steps[0];
  }

  Step* step(const Draft& draft, Setting setting) {
    const Node* subject = draft.subject;
    Step& made = out_.steps.emplace_back(
        Step{.rule = draft.rule.empty() ? usual_rule(*subject, draft.is_pattern)
                                        : std::string(draft.rule),
             .context = setting.context,
             .judgment = {.phrase = subject ? phrase_of(program_, *subject) : "",
                          .relation = std::string(draft.relation)},
             .subject = subject,
             .is_pattern = draft.is_pattern,
             .failure = draft.failure});
    write_later(made.judgment.left, draft.left);
    write_later(made.judgment.right, draft.right);

    // What is no part of the term, such as the type of a built-in, was checked only on the way.
    std::multimap<std::size_t, const Draft*> premises;
    for (const Draft* each : draft.premises) {
      const auto place = places_.find(each->subject);
      if (!each->subject) premises.emplace(SIZE_MAX, each);
      if (place != places_.end()) premises.emplace(place->second.order, each);
    }
    for (const auto& [order, each] : premises) made.premises.push_back(chain(*each, setting));
    return &made;
  }

  std::string text_of(const Scheme& scheme) const {
    if (!scheme.type) return "";
    std::string variables;
    for (const Node* each : scheme.variables)
      variables += (variables.empty() ? "∀" : " ") + program_.dialect->print_type(*each);
    return (variables.empty() ? "" : variables + ". ") + program_.dialect->print_type(*scheme.type);
  }

  bool has_error(const Scheme& scheme) const {
    bool found = !scheme.type;
    if (scheme.type) {
      walk(program_.context, const_cast<Node&>(*scheme.type),
           [&](const Node& part) { found = found || part.is<Error>(); });
    }
    return found;
  }

  /// Tells which steps hold, and leaves out the followers that have changed nothing.
  Step* finish(Step* step) {
    program_.context.check_stack({});
    for (Step*& each : step->premises) each = finish(each);
    const bool is_sound =
        step->failure.empty() &&
        std::ranges::all_of(step->premises | std::views::drop(followers_.count(step)),
                            &Step::is_proved);
    if (is_sound && followers_.contains(step) &&
        step->judgment.right.text == step->premises[0]->judgment.right.text)
      return step->premises[0];
    step->is_proved = is_sound && std::ranges::all_of(step->premises, &Step::is_proved) &&
                      !has_error(step->judgment.right) &&
                      !(step->subject && step->subject->is<Error>());
    return step;
  }

  Drafts& drafts_;
  Program& program_;
  derivation::Derivations& out_;
  const TypeOfName& type_of_;
  std::deque<Local> locals_;
  std::unordered_map<const Node*, Place> places_;
  std::map<std::pair<const Local*, const Assumption*>, const Assumption*> contexts_;
  std::unordered_set<const Step*> followers_;
  /// The types to write, and where each goes.
  std::vector<Slot> slots_;
  std::vector<Scheme*> unwritten_;
};

void Drafts::publish(const TypeOfName& type_of, const WriteSlots& write) {
  Program& program = *compilation_.tree;
  const auto publish_group = [&](const Node* node) {
    const auto* group = node->as<Group>();
    for (const Definition* each : group ? group->definitions : std::span<Definition*>()) {
      Publisher(*this, type_of)
          .run(each->binder->name.str(), each->binder->span, *each->value, group, write);
    }
  };
  for (const Node* each : program.declarations) {
    if (program.context.sources.file_of(each->span) != &compilation_.input) continue;
    publish_group(each);
    if (const auto* command = each->as<Command>()) {
      Publisher(*this, type_of)
          .run(phrase_of(program, *command->term), each->span, *command->term, nullptr, write);
    } else if (const auto* extension = each->as<Extension>()) {
      for (const Part& part : extension->parts) publish_group(part.node);
    }
  }
}

}  // namespace lmf::typing
