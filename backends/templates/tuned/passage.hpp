// How variables get from one template into the next.
#pragma once

#include <vector>

#include "boundary/intrinsics.hpp"
#include "tuned/scope.hpp"

namespace lmf::templates {

/// The parameters of a new template, and the arguments for them. An open list stays open: it is the
/// last pack of an alias, or a pattern of a class's partial specialization.
class Passage {
 public:
  Passage(Scope& source, Scope::Form form);

  void pass(core::Variable* variable);
  /// Passes a type, and takes it apart for `reader`, which is an intrinsic that unwraps it or else
  /// `None` for one of the program's lists.
  void open(core::Variable* variable, Intrinsic reader);
  /// Passes `Scope::call`, for a template that can fail.
  void pass_call();
  /// Makes sure that the template has a parameter. If it `can_fail`, it also gets one that tells
  /// its uses apart.
  void finish(bool can_fail);

  /// Lets the template take for granted that C++ has given `lists` of one length, and adds an
  /// argument that it matches only then.
  void assume_one_length(const std::vector<core::Variable*>& lists);

  /// The inside of the template, which has `more` parameters after these.
  Scope enter(const cpp::Parameters& more = {}) const { return enter(more, form_); }
  Scope enter(const cpp::Parameters& more, Scope::Form form) const;

  /// The primary template, for arguments that the patterns do not match.
  cpp::Item primary(const std::string& name) const;
  bool has_patterns() const { return pattern != names_of(parameters); }

  /// A constant that is true, or else an error, which checks what the patterns have matched. A
  /// class that is entered asserts it.
  cpp::Node check;
  cpp::Nodes arguments;
  /// Of the primary template.
  cpp::Parameters general;
  cpp::Parameters parameters;
  cpp::Nodes pattern;

 private:
  void add(const cpp::Parameter& parameter, cpp::Node argument);
  void add_pattern(const std::string& name, const cpp::Parameters& bound, cpp::Node matched,
                   cpp::Node argument);
  void pass_open(core::Variable* variable, const Segments& segments);

  Scope& source_;
  Unit& unit_;
  Scope::Form form_;
  std::vector<std::pair<core::Variable*, Term>> inside_;
  /// The pack of an alias, which has to come last.
  cpp::Parameters trailing_;
  cpp::Nodes trailing_arguments_;
  /// The arguments with which the primary template tries again: packs for cells, or else, if it
  /// `converts_`, what C++ gave in the form that the patterns match.
  cpp::Nodes retried_;
  bool converts_ = false;
  cpp::Node call_;
};

/// The open list that is the pack `name`, whose elements are like `model`.
Term pack_named(const std::string& name, Value model = {});

/// What all the elements have in common, as a value without a node.
Value model_of(const Segments& segments);

}  // namespace lmf::templates
