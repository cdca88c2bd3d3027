// The inside of one template: its variables, and the forms that their values can be put in.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <vector>

#include "tuned/term.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

class Scope {
 public:
  /// A class has members, in which results can be named. An alias is a single expression; it costs
  /// the compiler far less.
  enum class Form : std::uint8_t { Class, Alias };

  /// g++ evaluates a member that is a `decltype` again at each mention, and a parameter only once.
  enum class Naming : std::uint8_t { Any, AsParameter };

  Scope(Unit& owner, Form own_form, Protocol own_protocol);

  /// For a function that is written out within this template. It sees none of its variables.
  Scope nested() const;

  Unit& unit;
  const Form form;
  const Protocol protocol;
  /// How many templates of the same call are around it, with itself.
  int depth = 1;
  /// How many of those only name a result.
  int hops = 0;
  /// That of the function that is being written, if any.
  const Cycle* cycle = nullptr;

  /// A type that stands for the call with all its arguments, if one is at hand. A compiler reports
  /// each class once, so a failure takes this to be reported for each call that reaches it.
  cpp::Node call;

  /// Whether lists that are built here are likely to be taken apart one element at a time.
  bool prefers_cells() const { return cycle && cycle->depth != Cycle::Depth::Plain; }

  // --- Variables ---

  /// Offers a parameter of the template as the one on which `later` makes a value depend.
  void note(const cpp::Parameter& parameter);
  void note_type(const cpp::Node& type) { anchor_ = {cpp::instance("zero_for", {type}), type}; }

  void set(core::Variable* variable, Term term);
  /// Gives `variable` its value, which is named if it would otherwise be evaluated twice or not at
  /// all. Returns false if only another template can name it; it must then be passed to one.
  bool bind(core::Variable* variable, Term term, Naming naming = Naming::Any);
  Term term(const core::Variable* variable);
  const Term* find(const core::Variable* variable) const;

  /// In the order of their binding: those that any of `blocks` uses, and those that `bind` refused.
  std::vector<core::Variable*> needed_by(const std::vector<core::Expr*>& blocks);

  bool has_unnamed_within(core::Expr& expr) const;

  // --- Forms ---

  Value as(core::Sort sort, const Term& term);
  /// In its own sort; an open list becomes a type.
  Value closed(const Term& term) { return term.is_open() ? cells_or_pack(term) : Value(term); }
  cpp::Node type(const Term& term) { return as(core::Sort::Any, term).node; }
  /// Any list, as a pack in the template `out`.
  cpp::Node pack(const Term& list, const cpp::Node& out = cpp::name("list"));
  /// The segments as template arguments of one sort.
  cpp::Nodes spread(const Segments& segments, core::Sort sort = core::Sort::Any);
  /// A class for a result of `sort`, of which only `value` is read unless that is `Any`.
  cpp::Node boxed(core::Sort sort, const Term& term);

  /// `value`, in a form that C++ cannot evaluate before this template is instantiated. This is how
  /// a branch waits until it is taken. An operation that may fail applies it to an operand; one
  /// that C++ could see through, as it does an alias, applies it to what selects the template.
  Value later(Value value);
  /// The same for one of `values`, unless one of them is so already.
  cpp::Nodes later(std::vector<Value> values);
  /// Some condition that depends on a parameter.
  cpp::Node whether() const;
  /// A condition that holds, and depends on a parameter.
  cpp::Node always() const;
  /// A type that depends on a parameter; that parameter, if it can.
  const cpp::Node& anchor() const { return anchor_.type; }

  // --- Members ---

  Value declare(const std::string& name, Value value);
  /// `value`, named if it is long and can be.
  Value brief(Value value);
  void add(cpp::Item member) { members_.push_back(std::move(member)); }
  cpp::Items close(cpp::Item last);

  // --- The protocol ---

  /// What to pass on to another template of this protocol.
  cpp::Nodes context() const;
  cpp::Node fresh_address();

 private:
  Value cells_or_pack(const Term& list);
  cpp::Node clock() const;

  absl::flat_hash_map<const core::Variable*, Term> terms_;
  std::vector<core::Variable*> order_;
  std::vector<const core::Variable*> unnamed_;
  struct {
    /// A constant expression that is 0, and depends on a parameter.
    cpp::Node zero;
    cpp::Node type;
  } anchor_;

  cpp::Items members_;
  int constants_ = 0;
  int addresses_ = 0;
};

/// A constant of `sort` that is read from `box`; or `box` itself, if that is `Any`.
Value read_from(core::Sort sort, const cpp::Node& box);

}  // namespace lmf::templates
