// Decides how each function of a flat program keeps within the compiler's depth limit.
#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "lmf/graph.hpp"
#include "tuned/flatten.hpp"
#include "tuned/sorts.hpp"

namespace lmf::templates {

struct Routine;

/// Functions that call each other.
///
/// Recursion nests templates directly, which is fast and lets the compiler memoize calls, for as
/// long as its `fuel` lasts. A call that finds none left starts a machine, in which the same
/// functions are states and nothing nests.
struct Cycle {
  enum class Depth : std::uint8_t {
    /// Does not recurse. It has no fuel and no states.
    Plain,
    /// Calls only what is known, and so starts on fuel of its own and has a machine to itself.
    Sealed,
    /// Calls what is not known. It shares its caller's fuel, and its caller's machine.
    Open,
    /// Makes delays whose code is open. Only a machine's table can share their values at every
    /// depth, so it runs only as states.
    Stepped,
  };

  Depth depth = Depth::Plain;
  bool is_recursive = false;
  /// What it starts with, if its caller has none to share.
  int fuel = 0;
  /// The most templates that a plain or a sealed cycle nests.
  int height = 0;
  /// Whether a call makes more than one other; and whether it may so make one call many times, as
  /// Fibonacci's function does.
  bool branches = false;
  bool repeats_calls = false;
  /// Whether it calls itself on each element of a list.
  bool maps_itself = false;
  /// What its own states return to each other: `Int` as a constant, or `Any` as a type.
  core::Sort returned = core::Sort::Any;
  std::vector<Routine*> routines = {};

  bool is_open() const { return depth >= Depth::Open; }
  /// Whether its states carry a memo, and return to frames of any function.
  bool is_general() const { return is_open() || repeats_calls || maps_itself; }
};

struct Routine {
  core::Variable* variable = nullptr;
  core::Lambda* lambda = nullptr;
  Cycle* cycle = nullptr;
  /// For each parameter. One of sort `Int` or `Bool` is passed as a constant, not as a type.
  std::vector<core::Sort> sorts = {};
  /// If `Int` or `Bool`, its direct form gives any class with that `value`.
  core::Sort result = core::Sort::Any;
  /// Whether its body is a case, whose subject can then be a default argument of its template.
  bool selects = false;
  /// Whether it is written out where it is used, and has no template of its own.
  bool is_inlined = false;

  /// Of the parameter that `use` names.
  std::size_t place_of(const core::Expr& use) const;
};

class Plan {
 public:
  /// No recursion nests more than `nesting` levels before it starts a machine.
  Plan(FlatProgram& flat, int nesting);

  /// What the exports can reach, each after the cycles that it calls.
  std::deque<Cycle> cycles;

  Routine& routine(const core::Variable* function) {
    return vertices_[places_[function] - 1].routine;
  }
  core::Sort sort(const core::Variable* variable) { return sorts_.of(variable); }

  /// Whether forcing `delayed` may nest without bound.
  bool is_deep(const core::Expr& delayed);

  /// The call that is the whole body of `from`, if it only passes parameters on.
  std::optional<Step> forwarded(const Routine& from);

  /// How far below a parameter the call takes an integer, as 2 for `fib (n - 2)`; else 0.
  std::int64_t descent(const Step& call);

 private:
  /// A function, or a variable that is forced. Its edges lead to what it may have to wait for: from
  /// a function to its callees and to what it forces, and from a variable to the variables and the
  /// code of the delays that it may hold.
  struct Vertex {
    Routine routine = {};
    bool is_open = false;
    bool is_stepped = false;
    /// Of forcing a variable.
    int height = 0;
    /// The functions that make delays of this one, and all that mention it.
    std::vector<std::uint32_t> delayed_by = {};
    std::vector<std::uint32_t> mentioned_by = {};
  };
  struct Demand;

  std::uint32_t vertex_of(core::Variable* variable);
  void find_functions();
  void note_sources(std::uint32_t function);
  void connect(std::uint32_t vertex);
  void classify(const Component& component);
  void measure(core::Expr* block, int depth, int calls, const Cycle& cycle, Demand& demand);
  void decide_depth(Cycle& cycle, bool is_recursive, bool is_open);
  void spread_laziness();
  void finish(Cycle& cycle);

  FlatProgram& flat_;
  int nesting_;
  Sorts sorts_;
  std::deque<Vertex> vertices_;
  Graph edges_;
  /// One more than the place among the vertices.
  SideTable<std::uint32_t> places_;
  /// What a variable may be bound to; null for something unknown.
  SideTable<std::vector<core::Expr*>> sources_;
  SideTable<std::int64_t> descents_;
};

}  // namespace lmf::templates
