#include "lmf/typing/recorder.hpp"

#include <ranges>

namespace lmf::typing {

namespace {

Draft* last_of(Draft* step) {
  while (step && step->follower) step = step->follower;
  return step;
}

}  // namespace

Drafts::Drafts(Compilation& compilation)
    : compilation_(compilation),
      is_on_(compilation.tree->attached<derivation::Derivations>().are_wanted) {}

Drafts::Open Drafts::enter(const syntax::Node& node, bool is_pattern) {
  const Draft* outer = current();
  if (outer && outer->subject == &node && outer->rule.empty() && outer->premises.empty())
    return Open();
  return add_premise({.subject = &node, .is_pattern = is_pattern});
}

Drafts::Open Drafts::add_premise(Draft draft) {
  Draft& added = all_.emplace_back(std::move(draft));
  if (!open_.empty()) open_.back()->premises.push_back(&added);
  if (added.subject) about_[added.subject] = &added;
  return open(added);
}

Drafts::Open Drafts::add_follower(const syntax::Node& node, std::string_view rule, Slot type) {
  // Without a step to follow, it is still opened, so that its side conditions go nowhere else.
  Draft& added = all_.emplace_back(
      Draft{.rule = rule, .right = type, .is_concluded = true, .is_follower = true});
  if (Draft* last = last_about(node)) {
    added.subject = &node;
    added.is_pattern = last->is_pattern;
    last->follower = &added;
  }
  return open(added);
}

Draft* Drafts::first_about(const syntax::Node& node) const {
  // A rule may have a premise about its own subject.
  const Draft* top = current();
  if (top && top->subject == &node && !top->is_follower) return current();
  const auto found = about_.find(&node);
  return found == about_.end() ? nullptr : found->second;
}

Draft* Drafts::last_about(const syntax::Node& node) const { return last_of(first_about(node)); }

Draft* Drafts::last_closed_about(const syntax::Node& node) const {
  const auto found = about_.find(&node);
  return found == about_.end() ? nullptr : last_of(found->second);
}

Drafts::Open Drafts::open(Draft& draft) {
  take_errors();
  open_.push_back(&draft);
  return Open(this);
}

void Drafts::close() {
  take_errors();
  Draft* closed = open_.back();
  open_.pop_back();
  if (closed->subject && !closed->is_follower) about_[closed->subject] = closed;
}

void Drafts::rename(std::string_view rule, std::string_view relation) {
  if (!rule.empty()) open_.back()->rule = rule;
  if (!relation.empty()) open_.back()->relation = relation;
}

void Drafts::take_errors() {
  const std::deque<Diagnostic>& all = compilation_.context.diagnostics.all();
  for (; diagnostics_seen_ < all.size(); ++diagnostics_seen_) {
    const Diagnostic& each = all[diagnostics_seen_];
    if (each.severity == Severity::Error && !open_.empty() && open_.back()->failure.empty())
      open_.back()->failure = each.message;
  }
}

void Drafts::refute() {
  if (open_.empty()) return;
  take_errors();
  std::string& failure = open_.back()->failure;
  // The error is with the term's own step or, if it was reported after that, with the one around
  // it.
  int terms_seen = 0;
  for (const Draft* each : std::views::reverse(open_)) {
    if (!failure.empty() || terms_seen == 2) break;
    if (!each->subject) continue;
    failure.swap(first_about(*each->subject)->failure);
    ++terms_seen;
  }
  if (failure.empty()) failure = "this does not hold";
}

}  // namespace lmf::typing
