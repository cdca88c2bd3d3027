// Random programs, for `lmf conform` and for lmf's own tests. Each ends, and follows from its seed.
#pragma once

#include <vector>

#include "draft.hpp"

namespace lmf::generators {

/// Polymorphic functions and data types, without annotations, and `run : Int -> Int`. It fails now
/// and then, and if `lazy`, it holds many failures that nothing needs.
Draft generate_pure(Random& random, bool lazy);

/// A SimPL expression whose result shows the order and the number of its effects.
Draft generate_effects(Random& random);

/// The lists that a program is given from outside: two of things, by their sizes, and one of
/// integers. To ask for the size of a thing of size 0 is an error, of C++'s own in `templates`.
struct Lists {
  /// As the arguments of `run` that follow its first, in `.nri` or in C++.
  Text arguments(bool for_cpp) const;

  std::vector<int> these;
  std::vector<int> those;
  std::vector<int> ints;
};
Lists generate_lists(Random& random);
/// Recursion over `Lists`, in `run input these those ints`. It must follow
/// `prelude_for_traversals`, in which things are C++ types if `for_cpp`.
Draft generate_traversals(Random& random);
Draft prelude_for_traversals(bool for_cpp);
/// The same `run`, through records, data, strings and patterns on types.
Draft generate_records(Random& random);
Draft prelude_for_records(bool for_cpp);

struct AnnotatedStyle {
  bool has_labels = true;
  bool has_subtyping = false;
  bool has_explicit_types = false;
  /// Whether the term must be an `Int`. It may then use `input : Int`, if that is in scope.
  bool is_integer = false;
  bool has_input = false;
  /// Whether one part of it is made at a slightly different type, which is most often wrong.
  bool is_flawed = false;
};
struct AnnotatedTerm {
  /// The signature and the definition of `name`.
  Draft define(const Text& name) const {
    return Draft(name + " : " + type + "\n" + name + " = ") + term + Draft("\n");
  }

  Text type;
  Draft term;
};
/// A term that a bidirectional checker can check against its type, and that never fails.
AnnotatedTerm generate_annotated(Random& random, const AnnotatedStyle& style);

/// Classes, records and variants, without annotations: a function `NAME_f`, and on the next line a
/// string `NAME` that shows one of its results. If `is_flawed`, a few terms have a random type.
Draft generate_overloaded(Random& random, const Text& name, bool is_flawed);
Draft prelude_for_overloaded();

/// A function `f`, made with no regard to types so that a checker has to judge it; and a `main`
/// that calls it.
Draft generate_untyped(Random& random);
Draft generate_untyped_call(Random& random);
Draft prelude_for_untyped();

}  // namespace lmf::generators
