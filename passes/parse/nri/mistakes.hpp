// The syntax errors that come from knowing Haskell, OCaml or Elm. These are looked for only once
// the parser has failed, so they never change what a program means.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "lmf/parse/parser.hpp"
#include "lmf/registry.hpp"

namespace lmf::nri {

/// If it knows why the parser is stuck, gives `error` that cause as its message, and a hint that
/// says what to write. The declaration began at the token `start`, and `what` was expected.
void explain_mistake(const parse::Parser& parser, std::size_t start, std::string_view what,
                     Diagnostic& error, const std::function<bool(std::string_view)>& is_operator);

/// The same for a `module`, `import` or `infix` line.
void explain_directive(const parse::Parser& parser, std::size_t start, std::string_view what,
                       Diagnostic& error);

/// A hint that names the library's module for one such as `Data.List`; empty if there is none.
std::string library_counterpart(const Registry& registry, std::string_view module);

}  // namespace lmf::nri
