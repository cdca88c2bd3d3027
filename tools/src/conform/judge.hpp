// Whether a pipeline treats one program as it should.
#pragma once

#include <map>
#include <string>

#include "programs.hpp"
#include "trial.hpp"

namespace lmf::conformance {

struct Verdict {
  enum class Kind : std::uint8_t {
    Agrees,
    /// A stage does not take the program, which is its right.
    Refused,
    /// A well-typed program has another answer than under a built-in type system.
    FrontEndDiffers,
    /// The type system accepts a program that goes wrong, or whose value is not of its type.
    Unsound,
    /// The core passes and the backend give another answer than `eval` alone.
    BackEndDiffers,
  };

  bool is_fault() const { return kind > Kind::Refused; }
  /// Whether a smaller program still shows the fault of `other`, and not a new one.
  bool is_like(const Verdict& other) const {
    return kind == other.kind && found.kind == other.found.kind &&
           expected.kind == other.expected.kind;
  }

  Kind kind;
  Outcome found = {};
  Outcome expected = {};
  /// A sentence about the two, without its full stop.
  std::string account = {};
};

class Judge {
 public:
  Judge(Registry& registry, Context& context) : registry_(registry), context_(context) {}

  /// `pipeline` must lower its programs, and end in a backend.
  Verdict judge(const Pipeline& pipeline, const Specimen& specimen);

 private:
  Outcome run(const Pipeline& pipeline, const Specimen& specimen);
  /// The built-in pipeline of `checker`, with the lowering of `pipeline`, and `eval` right after
  /// it.
  Pipeline standard(const std::string& checker, const Pipeline& pipeline);
  Pipeline without_back_end(Pipeline pipeline) const;
  bool is_of_type(const std::string& value, const std::string& type, const Pipeline& pipeline);

  Registry& registry_;
  Context& context_;
  std::map<std::string, Pipeline> built_in_;
  /// The longest run that has ended, which tells how long to wait for another.
  std::chrono::milliseconds longest_{0};
  bool has_timed_out_ = false;
};

}  // namespace lmf::conformance
