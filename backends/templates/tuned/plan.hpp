// Decides how each function of a flat program keeps within the compiler's depth limit.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "tuned/flatten.hpp"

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
  };

  Depth depth = Depth::Plain;
  /// What a sealed cycle starts with.
  int fuel = 0;
  /// The most templates that a plain or a sealed cycle nests.
  int height = 0;
  /// Whether it may make one call many times, as Fibonacci's function does.
  bool repeats_calls = false;
  /// What its own states return to each other: `Int` as a constant, or `Any` as a type.
  core::Sort returned = core::Sort::Any;
  std::vector<Routine*> routines = {};

  /// Whether its states carry a memo, and return to frames of any function.
  bool is_general() const { return depth == Depth::Open || repeats_calls; }
};

struct Routine {
  core::Variable* variable = nullptr;
  core::Lambda* lambda = nullptr;
  Cycle* cycle = nullptr;
  /// For each parameter. One of sort `Int` or `Bool` is passed as a constant, not as a type.
  std::vector<core::Sort> sorts = {};
  /// Whether its body is a case, whose subject can then be a default argument of its template.
  bool selects = false;
};

class Plan {
 public:
  explicit Plan(FlatProgram& flat);

  /// What the exports can reach, each after the cycles that it calls.
  std::deque<Cycle> cycles;

  Routine& routine(const core::Variable* function) { return routines_[function]; }

  /// What the uses of a variable tell of it.
  core::Sort sort(const core::Variable* variable) { return sorts_[variable]; }

  /// How far below a parameter the call takes an integer, as 2 for `fib (n - 2)`; else 0.
  std::int64_t descent(const Step& call);

 private:
  struct Demand;
  void measure(core::Expr* block, int depth, int calls, const Cycle& cycle, Demand& demand);
  void decide_depth(Cycle& cycle, bool is_recursive);
  void infer_sorts(Routine& routine);

  FlatProgram& flat_;
  SideTable<Routine> routines_;
  SideTable<core::Sort> sorts_;
  SideTable<std::int64_t> descents_;
};

}  // namespace lmf::templates
