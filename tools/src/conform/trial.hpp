// Runs a pipeline on a program in a process of its own, since a faulty stage may crash or not end.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "lmf/pipeline.hpp"

namespace lmf::conformance {

struct Outcome {
  enum class Kind : std::uint8_t {
    /// `text` is what it printed.
    Value,
    /// The program failed when it ran. Optimizers may change which of two failures comes first, so
    /// all count as one.
    Failure,
    /// A stage reported that it does not take the program.
    Refusal,
    /// A value met an operation that its type should have kept from it.
    IllTyped,
    /// A stage threw, or left a program that breaks the rules of its representation.
    Invalid,
    Crash,
    Timeout,
  };

  /// Whether a program that is well typed may end so, under stages that are right.
  bool is_answer() const { return kind == Kind::Value || kind == Kind::Failure; }
  bool agrees_with(const Outcome& other) const {
    return kind == other.kind && (kind != Kind::Value || text == other.text);
  }
  /// As in "it gives `1`".
  std::string description() const;

  Kind kind;
  std::string text = {};
};

/// If the backend writes a C++ header, `main` must be an `Int`, and the C++ compiler finds its
/// value.
Outcome run_apart(const Pipeline& pipeline, const Registry& registry, const std::string& name,
                  const std::string& source, std::chrono::milliseconds patience);

}  // namespace lmf::conformance
