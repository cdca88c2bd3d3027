// Typing derivations, as a type system has recorded them while it ran. A tool asks for them with
//
//     program.attached<derivation::Derivations>().are_wanted = true;
//
// before the stage runs. `lmf/typing/recorder.hpp` is how a type system records them.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "lmf/syntax/tree.hpp"

namespace lmf::derivation {

/// A type as it stands once checking is over. A variable has one name throughout a derivation.
struct Scheme {
  /// Null if checking stopped before it was known.
  const syntax::Node* type = nullptr;
  /// Those that it is generalized over.
  std::vector<const syntax::Node*> variables = {};
  /// In the program's syntax.
  std::string text = {};
};

/// `e : T`, a relation such as `S <: T`, or a fact such as `Eq a`, which has only a `right`.
struct Judgment {
  /// A term, a pattern or a name, with `…` for what is too long to show. Empty if `left` is a type.
  std::string phrase = {};
  Scheme left = {};
  std::string relation = {};
  Scheme right = {};
};

/// A context, from its latest entry back. Null is the empty one.
struct Assumption {
  Judgment judgment;
  const Assumption* earlier;
  /// Null unless it gives a name its type.
  const syntax::Binder* name = nullptr;
};

/// One use of a rule.
struct Step {
  std::string rule;
  /// The local names in scope, and what is assumed of types.
  const Assumption* context = nullptr;
  Judgment judgment = {};
  /// The term or the pattern, if it is about one.
  const syntax::Node* subject = nullptr;
  bool is_pattern = false;
  /// In source order, and then the side conditions.
  std::vector<Step*> premises = {};
  /// The error that was reported here, if the rule does not apply.
  std::string failure = {};
  /// Whether it holds: nothing fails here or among its premises, and no type is that of an error.
  bool is_proved = true;
};

struct Derivation {
  /// The definition's name, or the command.
  std::string title;
  Span span;
  const Step* conclusion;
};

struct Derivations {
  bool are_wanted = false;
  /// One for each definition and command of the input, from each type system that records.
  std::deque<Derivation> all;
  // What those refer to.
  std::deque<Step> steps;
  std::deque<Assumption> assumptions;
};

}  // namespace lmf::derivation
