// The `.lam` syntax. The tree has no nodes of its own for these forms, so the parser writes them
// out and the printer recognizes them:
//
// | Form                     | Tree                                                     |
// |--------------------------|----------------------------------------------------------|
// | `succ t`, `iszero t`     | `t + 1`, `t == 0`                                        |
// | `pred t`                 | a case on `t : Nat` whose first pattern is `0`           |
// | `nil[T]`, `cons[T] a b`  | `[]` and `a :: b`, annotated with `List[T]`              |
// | `isnil[T] t`             | a case on `t : List[T]` whose first pattern is `[]`      |
// | `head[T] t`, `tail[T] t` | the same with `x :: _` and `_ :: x`                      |
#pragma once

#include <string>

#include "lmf/dialect.hpp"
#include "lmf/stage.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::lambda {

void parse_program(Compilation& compilation, const SourceFile& file);
syntax::Node* parse_term(Compilation& compilation, const SourceFile& file);

std::string print_program(const syntax::Program& program);
std::string print_type(const syntax::Node& type);
std::string print_pattern(const syntax::Node& pattern);
ResultNotation::Caption caption(const syntax::Command& command);
std::string print_result(const syntax::Command& command, const syntax::Node& value);

}  // namespace lmf::lambda
