// The terms and patterns of judgments, and the names of their rules.
#pragma once

#include <string>
#include <string_view>

#include "lmf/syntax/tree.hpp"

namespace lmf::typing {

/// `node` on one short line, with `…` for its deeper parts. It is written from the tree, since a
/// node that `desugar` has made has the span of other text.
std::string phrase_of(const syntax::Program& program, const syntax::Node& node);

/// The name in the manual of the rule for the form of `node`.
std::string usual_rule(const syntax::Node& node, bool is_pattern);

}  // namespace lmf::typing
