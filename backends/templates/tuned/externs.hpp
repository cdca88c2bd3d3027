// The C++ of `extern`s, each as a template that sees the user's names.
#pragma once

#include "text/spelling.hpp"

namespace lmf::templates {

class Externs {
 public:
  Externs(Header& header, NameSupply& names) : header_(header), names_(names) {}

  /// Whether its template takes one more argument, a 0 that depends on the caller's parameters.
  static bool needs_anchor(const core::External& external);

  /// The result for `arguments`. C++ cannot see through it while any of them is dependent.
  cpp::Node use(const core::External& external, const cpp::Nodes& arguments);

 private:
  cpp::Node define(const core::External& external);
  std::string home_of(const core::External& external) const;

  Header& header_;
  NameSupply& names_;
  SideTable<cpp::Node> defined_;
};

}  // namespace lmf::templates
