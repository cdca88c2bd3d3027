// The duty to ask a question is followed forwards through the lazy program. A *path* leads from a
// value to some types within it, and ends in the question. A variable *carries* the duty by a path
// if asking all that the path reaches from there would fulfil it. `map size_of (reverse ts)` first
// moves the duty from `ts` to the reversed list, and then fulfils it.
#include "kernels/certainty.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "boundary/traits.hpp"
#include "lists/normal.hpp"
#include "lmf/core/walk.hpp"
#include "quoted/matches.hpp"
#include "quoted/snippet.hpp"

namespace lmf::templates {
namespace {

using namespace core;
using Path = std::vector<Selector>;
using By = Selector::Kind;

/// After an expression is evaluated: the duty is fulfilled, or its value carries it by `paths`.
struct Duty {
  bool is_fulfilled = false;
  std::set<Path> paths = {};

  bool operator==(const Duty&) const = default;

  /// Both hold.
  void add(const Duty& other) {
    is_fulfilled |= other.is_fulfilled;
    paths.insert(other.paths.begin(), other.paths.end());
  }

  /// Only one of the two is known to hold.
  void narrow(const Duty& other) {
    if (is_fulfilled) *this = other;
    if (!other.is_fulfilled)
      std::erase_if(paths, [&](const Path& path) { return !other.paths.contains(path); });
  }

  /// For a value that has this one's at `selector`.
  Duty within(Selector selector) const {
    constexpr std::size_t longest = 10;
    Duty outer{is_fulfilled};
    for (Path path : paths) {
      path.insert(path.begin(), selector);
      if (path.size() <= longest) outer.paths.insert(std::move(path));
    }
    return outer;
  }

  /// For the part of this one's value at `selector`, which is now evaluated.
  Duty at(Selector selector) const {
    Duty inner{is_fulfilled};
    for (const Path& path : paths) {
      if (path[0] != selector) continue;
      inner.is_fulfilled |= path.size() == 1;
      if (path.size() > 1) inner.paths.emplace(path.begin() + 1, path.end());
    }
    return inner;
  }
};

const Duty fulfilled{true};

class Certainty {
 public:
  explicit Certainty(Kernels& kernels) : kernels_(kernels) {}

  /// Recursion is first taken to fulfil the duty, and then to do as much as it has been seen to.
  bool holds(const Variable* entry, std::size_t parameter, const Path& path) {
    for (;;) {
      visited_.clear();
      has_changed_ = false;
      if (!after_call(entry, parameter, path).is_fulfilled) return false;
      if (!has_changed_) return true;
    }
  }

 private:
  using Carriers = std::map<const Variable*, std::set<Path>>;
  using Call = std::tuple<const Variable*, std::size_t, Path>;

  Duty after_call(const Variable* function, std::size_t parameter, const Path& path) {
    const Call call{function, parameter, path};
    Duty& summary = summaries_.try_emplace(call, fulfilled).first->second;
    if (!visited_.insert(call).second) return summary;
    const auto& lambda = kernels_.value_of(function)->cast<Lambda>();
    Duty found = after(*lambda.body, {{lambda.parameters[parameter], {path}}});
    found.narrow(summary);
    has_changed_ |= found != summary;
    return summary = found;
  }

  Duty after(Expr& expr, const Carriers& carriers) {
    constexpr std::size_t most_steps = 200'000;
    if (++steps_ > most_steps) return {};
    kernels_.program.context.check_stack(expr.span);
    switch (expr.kind) {
      case Kind::Use: {
        const auto found = carriers.find(variable_of(expr));
        return found == carriers.end() ? Duty() : Duty{false, found->second};
      }
      case Kind::Let: {
        const auto& let = expr.cast<Let>();
        const Duty value = after(*let.value, carriers);
        return value.is_fulfilled ? value : after(*let.body, with(carriers, let.variable, value));
      }
      case Kind::Delay: {
        Duty inside = after(*expr.cast<Delay>().body, carriers);
        if (std::exchange(inside.is_fulfilled, false)) inside.paths.emplace();
        return inside.within({By::Forced});
      }
      case Kind::Force: return after(*expr.cast<Force>().delayed, carriers).at({By::Forced});
      case Kind::Project: {
        const auto& project = expr.cast<Project>();
        return after(*project.subject, carriers)
            .at(project.label ? Selector{By::Label, project.label.id()}
                              : Selector{By::Field, 0, project.index});
      }
      case Kind::Construct: return after_construct(expr.cast<Construct>(), carriers);
      case Kind::Case: return after_case(expr.cast<Case>(), carriers);
      case Kind::Apply: return after_apply(expr.cast<Apply>(), carriers);
      default: return after_operation(expr, carriers);
    }
  }

  static Carriers with(Carriers carriers, const Variable* variable, const Duty& duty) {
    if (!duty.paths.empty()) carriers[variable] = duty.paths;
    return carriers;
  }

  Selector selector_of(const Constructor& constructor, std::uint32_t place) {
    if (constructor.shape() == Shape::Record)
      return {By::Label, constructor.fields[place].label.id()};
    return {By::Field, constructor.tag, place,
            constructor.family->classifies_types() ? kernels_.number_of(*constructor.family) : 0};
  }

  Duty after_construct(Construct& construct, const Carriers& carriers) {
    const Constructor& constructor = *construct.constructor;
    Duty whole;
    for (std::uint32_t i = 0; i < construct.fields.size(); ++i) {
      const Duty field = after(*construct.fields[i], carriers);
      const bool is_list = constructor.shape() == Shape::List;
      whole.add(is_list && i == 1
                    ? field
                    : field.within(is_list ? Selector{By::Element} : selector_of(constructor, i)));
    }
    return whole;
  }

  Duty after_case(Case& match, const Carriers& carriers) {
    Duty subject = after(*match.subject, carriers);
    if (subject.is_fulfilled) return subject;
    Duty all = fulfilled;
    for (const Arm& arm : match.arms) all.narrow(after_arm(arm, subject, carriers));
    const auto has_own_arm = [&](const Path& path) {
      return std::ranges::any_of(
          match.arms, [&](const Arm& arm) { return leads_into(path, *arm.constructor); });
    };
    // A path that reaches nothing leaves nothing to ask.
    if (match.otherwise && std::ranges::none_of(subject.paths, has_own_arm))
      all.narrow(after(*match.otherwise, carriers));
    return all;
  }

  /// Whether `path` starts at a field of some constructor of the family; and of this very one.
  bool leads_into(const Path& path, const Family& family) {
    if (family.shape == Shape::List) return path[0].kind == By::Element;
    return path[0].kind == By::Field &&
           path[0].question == (family.classifies_types() ? kernels_.number_of(family) : 0);
  }
  bool leads_into(const Path& path, const Constructor& constructor) {
    return leads_into(path, *constructor.family) &&
           constructor.tag == (constructor.shape() == Shape::List ? 1 : path[0].which);
  }

  Duty after_arm(const Arm& arm, const Duty& subject, const Carriers& carriers) {
    const Constructor& constructor = *arm.constructor;
    for (const Path& path : subject.paths) {
      if (leads_into(path, *constructor.family) && !leads_into(path, constructor)) return fulfilled;
    }
    if (constructor.shape() == Shape::List && !arm.fields.empty() && !subject.paths.empty()) {
      // The duty is now two: one for the head, and one for the tail.
      Duty both = after(*arm.body, with(carriers, arm.fields[0], subject.at({By::Element})));
      both.narrow(after(*arm.body, with(carriers, arm.fields[1], subject)));
      return both;
    }
    Carriers inside = carriers;
    for (std::uint32_t i = 0; i < arm.fields.size(); ++i)
      inside = with(std::move(inside), arm.fields[i], subject.at(selector_of(constructor, i)));
    return after(*arm.body, inside);
  }

  Duty after_apply(Apply& call, const Carriers& carriers) {
    const Variable* callee = variable_of(*call.function);
    const Expr* known = callee ? kernels_.value_of(callee) : nullptr;
    const bool is_exact = known && known->is<Lambda>() &&
                          known->cast<Lambda>().parameters.size() == call.arguments.size();
    Duty result;
    for (std::size_t i = 0; i < call.arguments.size() && !result.is_fulfilled; ++i) {
      const Duty argument = after(*call.arguments[i], carriers);
      result.is_fulfilled = argument.is_fulfilled;
      for (const Path& path : is_exact ? argument.paths : std::set<Path>())
        result.add(after_call(callee, i, path));
    }
    return result;
  }

  Duty after_operation(Expr& expr, const Carriers& carriers) {
    if (is_failure(expr)) {
      // An `error` about the type in hand may be the program's guard against this very question.
      const auto is_in_hand = [](const auto& carrier) {
        return std::ranges::any_of(carrier.second, [](const Path& path) {
          return path.size() == 1 && path[0].kind == By::Answer;
        });
      };
      return {expr.cast<Primitive>().operation == Operation::NoMatch ||
              std::ranges::none_of(carriers, is_in_hand)};
    }
    Duty operands;
    for_each_child(expr, [&](Expr* child) { operands.add(after(*child, carriers)); });
    const auto* use = expr.as<Foreign>();
    if (use && (viewed_by(*use) || only_reads(intrinsic_of(*use)))) return operands;
    if (use && kernels_.is_question(*use))
      return operands.at({.kind = By::Answer, .question = kernels_.number_of(*use->external)});
    return {operands.is_fulfilled};
  }

  Kernels& kernels_;
  std::map<Call, Duty> summaries_;
  std::set<Call> visited_;
  bool has_changed_ = false;
  std::size_t steps_ = 0;
};

/// Whether no type makes it an error.
bool is_safe(const Foreign& use) {
  const Snippet& snippet = *use.external->snippet;
  return is_total(use) || (snippet.tokens.size() == 1 && sort_of(use) == Sort::Any);
}

}  // namespace

void require_certain_questions(Kernels& kernels, const Variable* entry, const Signature& signature,
                               const AskedOfAll& known) {
  for (const Site& site : signature.sites) {
    for (const Question& question : site.questions) {
      if (!question.use || is_safe(*question.use)) continue;
      Path path{{.kind = By::Answer, .question = question.number}};
      const Site* root = &site;
      for (; root->parent; root = root->parent) path.insert(path.begin(), root->from_parent);
      const bool is_known = path.size() == 2 && path[0].kind == By::Element &&
                            known.contains({root->parameter, question.number});
      if (!is_known && !Certainty(kernels).holds(entry, root->parameter, path))
        throw Unfit{question.use->span,
                    "it asks this of only some types, and it may be an error for the others"};
    }
  }
}

}  // namespace lmf::templates
