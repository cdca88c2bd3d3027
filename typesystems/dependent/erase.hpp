#pragma once

#include "foreign.hpp"

namespace lmf::dependent {

/// A closed term as a tree that `lower` takes. Types become `()`, implicit arguments are passed
/// like any other, and the natural numbers become integers. A node is given the span of the
/// nearest call of a built-in around it, or else `span`.
syntax::Node* erase(const Term* term, Span span, syntax::Program& program, Evaluator& evaluator,
                    ForeignTerms& foreign);

/// Leaves the constructors of an indexed family with the fields that their values store.
void erase_fields(syntax::Data& data, const Family& family, syntax::Program& program);

}  // namespace lmf::dependent
