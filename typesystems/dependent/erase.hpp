#pragma once

#include "foreign.hpp"

namespace lmf::dependent {

/// A closed term as a tree that `lower` takes. Types become `()`, implicit arguments are passed
/// like any other, and the natural numbers become integers. Every node is given `span`.
syntax::Node* erase(const Term* term, Span span, syntax::Program& program, Evaluator& evaluator,
                    ForeignTerms& foreign);

}  // namespace lmf::dependent
