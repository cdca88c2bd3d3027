// Records the rules that a checker applies, for `lmf explain`. Unless a tool has asked for
// derivations, each call only tests a flag.
//
//     const auto step = derivation_.term(node);   // What is opened meanwhile is a premise.
//     derivation_.conclude(type);
//
// An error that is reported while a step is open marks that step as the one that fails.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "lmf/derivation.hpp"
#include "lmf/stage.hpp"

namespace lmf::typing {

/// A step while checking goes on. Its types are numbered from 1, and are written out only at the
/// end, when their unknowns have been solved.
struct Draft {
  struct Assumed {
    const syntax::Binder* name;
    std::string_view relation;
    std::uint32_t type;
  };

  /// If empty, the usual name for the form of `subject`.
  std::string_view rule = {};
  const syntax::Node* subject = nullptr;
  bool is_pattern = false;
  std::uint32_t left = 0;
  std::string_view relation = ":";
  std::uint32_t right = 0;
  /// Whether `right` is more than what the step was expected to give.
  bool is_concluded = false;
  bool is_follower = false;
  std::vector<Draft*> premises = {};
  /// A step about the same subject, such as a subsumption, that has this one as its first premise.
  Draft* follower = nullptr;
  std::vector<Assumed> assumed = {};
  std::string failure = {};
};

/// The part of `Recorder` that does not depend on how a system keeps its types. The names of rules
/// and relations must outlive it.
class Drafts {
 public:
  /// Keeps a step open while it lives.
  class [[nodiscard]] Open {
   public:
    explicit Open(Drafts* owner = nullptr) : owner_(owner) {}
    Open(const Open&) = delete;
    Open& operator=(const Open&) = delete;
    ~Open() {
      if (owner_) owner_->close();
    }

   private:
    Drafts* owner_;
  };

  explicit Drafts(Compilation& compilation);

  bool is_on() const { return is_on_; }

  /// Opens a step about `node`, or goes on with the open one if that is about `node` and is still
  /// without a name or a premise.
  Open term(const syntax::Node& node) { return is_on_ ? enter(node, false) : Open(); }
  Open pattern(const syntax::Node& node) { return is_on_ ? enter(node, true) : Open(); }
  /// Names the rule of the open step, unless `rule` is empty, and the relation that it concludes.
  void name(std::string_view rule, std::string_view relation = {}) {
    if (!open_.empty()) rename(rule, relation);
  }
  /// Marks the open step as failed. It takes over the error that has been reported for the term
  /// that it is a side condition of.
  void refute();

  /// The open step, or null. `resume` opens it again, as for a constraint that is solved later.
  Draft* current() const { return open_.empty() ? nullptr : open_.back(); }
  Open resume(Draft* step) { return step ? open(*step) : Open(); }

 protected:
  using Slot = std::uint32_t;
  using TypeOfName = std::function<Slot(const syntax::Binder&)>;
  using WriteSlots = std::function<std::vector<derivation::Scheme>(std::span<const Slot>)>;

  Open add_premise(Draft draft);
  Open add_follower(const syntax::Node& node, std::string_view rule, Slot type);
  /// The first step about `node`, and the last that follows it. Null if there is none.
  Draft* first_about(const syntax::Node& node) const;
  Draft* last_about(const syntax::Node& node) const;
  /// Likewise, but passes over an open step that has a premise about the same node.
  Draft* last_closed_about(const syntax::Node& node) const;
  void publish(const TypeOfName& type_of, const WriteSlots& write);

  /// The types of defined names, within their own group and after it.
  std::unordered_map<const syntax::Binder*, Slot> within_group_;
  std::unordered_map<const syntax::Binder*, Slot> after_group_;

 private:
  class Publisher;

  Open enter(const syntax::Node& node, bool is_pattern);
  Open open(Draft& draft);
  void close();
  void rename(std::string_view rule, std::string_view relation);
  void take_errors();

  Compilation& compilation_;
  bool is_on_;
  std::deque<Draft> all_;
  std::vector<Draft*> open_;
  std::unordered_map<const syntax::Node*, Draft*> about_;
  std::size_t diagnostics_seen_ = 0;
};

/// `T` is what the system needs to write a type out later, such as a pointer to it.
template <class T>
class Recorder : public Drafts {
 public:
  using Drafts::Drafts;

  /// The type of the open step, unless it has been given one.
  void conclude(const T& type) {
    if (is_on()) settle(current(), type, true);
  }
  /// The same for the first step about `node`.
  void conclude(const syntax::Node& node, const T& type) {
    if (is_on()) settle(first_about(node), type, true);
  }
  /// The type of the open step if it is never given another.
  void expect(const T& type) {
    if (is_on()) settle(current(), type, false);
  }
  /// The type that the steps so far give to `node`.
  std::optional<T> type_of(const syntax::Node& node) const {
    const Draft* last = last_about(node);
    return last && last->right ? std::optional(types_[last->right - 1]) : std::nullopt;
  }

  /// Opens a step that gives `node` another type, from the last step about it. One that changes
  /// nothing is left out in the end.
  Open follow(const syntax::Node& node, std::string_view rule, const T& type) {
    return is_on() ? add_follower(node, rule, keep(type)) : Open();
  }
  /// Opens a side condition of the open step.
  Open relate(std::string_view rule, const T& left, std::string_view relation, const T& right) {
    if (!is_on()) return Open();
    return add_premise(
        {.rule = rule, .left = keep(left), .relation = relation, .right = keep(right)});
  }
  Open state(std::string_view rule, const T& fact) {
    return is_on() ? add_premise({.rule = rule, .relation = {}, .right = keep(fact)}) : Open();
  }

  /// Adds to the context of the last finished step about `node`, and of all that leads to it. The
  /// names that terms and patterns bind are there without this.
  void assume(const syntax::Node& node, const T& fact, const syntax::Binder* name = nullptr,
              std::string_view relation = ":") {
    if (Draft* last = is_on() ? last_closed_about(node) : nullptr)
      last->assumed.push_back({name, name ? relation : "", keep(fact)});
  }
  /// For a defined name whose type differs within its own group and after it.
  void declare(const syntax::Binder& name, const T& type) {
    if (is_on()) within_group_[&name] = keep(type);
  }
  void generalize(const syntax::Binder& name, const T& scheme) {
    if (is_on()) after_group_[&name] = keep(scheme);
  }

  /// Attaches the derivations to the program. Call it before changing the tree. `type_of(binder)`
  /// gives an optional `T`, and `write(std::span<const T>)` a `derivation::Scheme` for each, with
  /// one name for each variable throughout.
  template <class TypeOf, class Write>
  void publish(const TypeOf& type_of, const Write& write) {
    if (!is_on()) return;
    Drafts::publish(
        [&](const syntax::Binder& name) {
          const std::optional<T> type = type_of(name);
          return type ? keep(*type) : 0;
        },
        [&](std::span<const Slot> slots) {
          std::vector<T> types;
          for (const Slot each : slots) types.push_back(types_[each - 1]);
          return write(std::span<const T>(types));
        });
  }

 private:
  Slot keep(const T& type) {
    types_.push_back(type);
    return static_cast<Slot>(types_.size());
  }

  void settle(Draft* step, const T& type, bool is_final) {
    if (!step || step->is_concluded) return;
    step->right = keep(type);
    step->is_concluded = is_final;
  }

  std::vector<T> types_;
};

}  // namespace lmf::typing
