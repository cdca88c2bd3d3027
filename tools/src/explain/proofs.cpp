#include "proofs.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace lmf::tools {
namespace {

using derivation::Assumption;
using derivation::Step;

constexpr std::size_t tallest_tree = 9;
constexpr std::size_t longest_plain_context = 12;

std::string text_of(const derivation::Judgment& judgment) {
  const std::string& left = judgment.phrase.empty() ? judgment.left.text : judgment.phrase;
  const std::string right = judgment.right.type ? judgment.right.text : "_";
  return left.empty() ? right : left + " " + judgment.relation + " " + right;
}

class Typesetter {
 public:
  Typesetter(Figure& figure, Context& context) : figure_(figure), context_(context) {}

  void run(const Step& conclusion) {
    Proof whole = proof_of(conclusion);
    figure_.trees.push_back({"", std::move(whole)});
    // Trees are numbered in the order in which they are read.
    for (std::size_t done = 0; done < figure_.trees.size();)
      name_references(figure_.trees[done++].proof);
  }

 private:
  /// The context itself if it is short, and otherwise a name for it.
  std::string context_text(const Assumption* context) {
    std::vector<const Assumption*> added;
    for (; context && !contexts_.contains(context); context = context->earlier)
      added.push_back(context);
    std::string text = context ? contexts_[context] : "";
    if (added.empty()) return text;
    for (const Assumption* each : std::views::reverse(added))
      text += (text.empty() ? "" : ", ") + text_of(each->judgment);
    if (width_of(text) <= longest_plain_context) return contexts_[added[0]] = text;
    const std::string name = "Γ" + std::to_string(figure_.contexts.size() + 1);
    figure_.contexts.push_back({name, text});
    return contexts_[added[0]] = name;
  }

  Proof proof_of(const Step& step) {
    context_.check_stack({});
    Proof proof{.rule = step.rule,
                .judgment = text_of(step.judgment),
                .failure = step.failure,
                .is_proved = step.is_proved,
                .span = step.subject ? step.subject->span : Span()};
    if (step.subject && !step.is_pattern) {
      const std::string context = context_text(step.context);
      proof.judgment.insert(0, context + (context.empty() ? "⊢ " : " ⊢ "));
    }
    for (const Step* each : step.premises) proof.premises.push_back(proof_of(*each));
    fit(proof);
    return proof;
  }

  static void measure(Proof& proof) {
    std::size_t above = 0;
    proof.height = 1;
    for (const Proof& each : proof.premises) {
      above += each.width + (above > 0 ? premise_gap : 0);
      proof.height = std::max(proof.height, each.height + 1);
    }
    proof.width = std::max(above, width_of(proof.judgment)) + width_of(proof.rule) + 1;
  }

  /// Moves premises to trees of their own, the widest first, until `proof` fits. If it still does
  /// not, its premises take several rows.
  void fit(Proof& proof) {
    std::vector<Proof*> widest;
    for (Proof& each : proof.premises) {
      if (each.height >= tallest_tree) set_apart(each);
      if (!each.premises.empty()) widest.push_back(&each);
    }
    std::ranges::sort(widest, std::ranges::greater(),
                      [](Proof* each) { return std::pair(each->width, each); });
    measure(proof);
    std::size_t width = proof.width;
    for (Proof* each : widest) {
      if (width <= proof_width) break;
      const std::size_t before = each->width;
      set_apart(*each);
      width -= before - each->width;
    }
    measure(proof);
  }

  void set_apart(Proof& proof) {
    Proof reference{.judgment = proof.judgment,
                    .reference = std::to_string(apart_.size()),
                    .is_proved = proof.is_proved,
                    .span = proof.span,
                    .width = width_of(proof.judgment),
                    .height = 2};
    apart_.push_back(std::exchange(proof, std::move(reference)));
  }

  void name_references(Proof& proof) {
    for (Proof& each : proof.premises) name_references(each);
    if (proof.reference.empty()) return;
    Proof& target = apart_[std::stoul(proof.reference)];
    proof.reference = "D" + std::to_string(figure_.trees.size());
    figure_.trees.push_back({proof.reference, std::move(target)});
  }

  Figure& figure_;
  Context& context_;
  std::unordered_map<const Assumption*, std::string> contexts_;
  std::vector<Proof> apart_;
};

}  // namespace

std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

Figure lay_out(const derivation::Derivation& derivation, std::string system, Context& context) {
  Figure figure{derivation.title, std::move(system), derivation.span};
  Typesetter(figure, context).run(*derivation.conclusion);
  return figure;
}

}  // namespace lmf::tools
