// The C++ of `extern`s and quotations, each as a template that sees the user's names.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <optional>

#include "text/spelling.hpp"

namespace lmf::templates {

class Externs {
 public:
  Externs(core::Program& program, Header& header, NameSupply& names)
      : program_(program), header_(header), names_(names) {}

  /// Whether its template takes one more argument, a 0 that depends on the caller's parameters.
  static bool needs_anchor(const core::External& external);
  /// Whether it is an alias, which C++ sees through. All its arguments must then be dependent; of
  /// any other, one must be.
  static bool is_transparent(const core::External& external);

  /// The result for `arguments`, of which the elements of a sole pack come last.
  cpp::Node use(const core::External& external, const cpp::Nodes& arguments);

  /// For a test: `void` if it passes, and else a substitution failure.
  cpp::Node void_if(const core::External& test, const cpp::Nodes& arguments);

  /// What a specialization matches, given what stands for each of the pattern's holes.
  cpp::Node pattern(const core::External& external, cpp::Nodes bound);
  /// What that is matched against, for the type `given`.
  cpp::Node subject(const core::External& external, const cpp::Node& given);
  /// The same for an arm, which then matches only if its constants have the types that it says.
  cpp::Node checked_pattern(const core::Constructor& arm, const cpp::Nodes& bound);
  cpp::Node checked_subject(const core::Constructor& arm, const cpp::Node& given);

 private:
  cpp::Node name_of(const core::External& external);
  std::string home_of(const core::External& external) const;

  core::Program& program_;
  Header& header_;
  NameSupply& names_;
  absl::flat_hash_map<const core::External*, cpp::Node> defined_;
  std::optional<bool> reads_bytes_;
};

/// The template parameter that a C++ pattern binds to the hole at `place`.
cpp::Parameter deduced_parameter(const core::External& pattern, std::size_t place,
                                 std::string name);

}  // namespace lmf::templates
