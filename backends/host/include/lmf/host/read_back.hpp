// Turns a value of a running program back into syntax, so that it can be printed.
#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "lmf/host/constructor_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::host {

/// What a backend can tell about one of its function objects.
struct Closure {
  /// Null if it has none, as for a primitive.
  const core::Lambda* lambda = nullptr;
  /// The values of the lambda's free variables, as far as they are known.
  std::vector<std::pair<const core::Variable*, runtime::Value>> environment;
  /// Those that it has been given already, unless they are in a `Partial` around it.
  std::span<const runtime::Value> arguments = {};
};

using Inspect = std::function<Closure(runtime::Value function)>;

/// `value` as a term for `Dialect::print_result`. It evaluates nothing.
///
/// | Value                 | Term                                                           |
/// |-----------------------|----------------------------------------------------------------|
/// | Declared data         | a `Variable` named as the constructor, applied to the fields   |
/// | A reference           | `NewRef` applied to the content                                |
/// | A stream              | `StreamCons` applied to the head and to a `Variable` `...`     |
/// | A delay not yet run   | a `Variable` named `...`                                       |
/// | A function            | its source `Lambda` with the values that it captured put in,   |
/// |                       | if that survives; otherwise a `Variable` named `<function>`    |
///
/// Within a recursive function, its own name stays a name.
syntax::Node* read_back(runtime::Value value, const ConstructorTable& constructors,
                        const Inspect& inspect, syntax::Program& tree);

}  // namespace lmf::host
