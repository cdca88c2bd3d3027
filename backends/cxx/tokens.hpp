// A value leaves the C++ compiler as a flat list of numbers and strings, which its type says how to
// read. The program itself makes that list, so it works at any depth, as the program does.
//
// | Value                     | Tokens                                                   |
// |---------------------------|----------------------------------------------------------|
// | `Int`, `Word`, `String`   | Itself                                                   |
// | `Bool`                    | 0 or 1                                                   |
// | A C++ type or template    | Its name                                                 |
// | A function                | None                                                     |
// | A tuple, a record         | Its parts                                                |
// | A list                    | 1 before each element, and 0 at the end                  |
// | Data, a variant           | The place of its constructor or `left_out`; its fields   |
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::cxx {

/// A number is held as its 8 bytes, the lowest first.
using Token = std::string;
std::int64_t number_in(std::string_view bytes);

inline constexpr std::int64_t left_out = -1;

/// Replaces the exports by one for each entry, which takes any `Bool` and gives its tokens, the
/// last one first. After `most_lazy` constructors with lazy fields, further ones are left out.
void export_tokens(core::Program& program, std::int64_t most_lazy);

/// The value as a term for `Dialect::print_result`. Throws `std::runtime_error` if the tokens do
/// not fit `type`.
syntax::Node* read_tokens(std::span<const Token> tokens, const core::Type* type,
                          const core::Program& program, syntax::Program& tree);

/// The `Labelled` parts of a record or a variant, by their labels.
std::vector<const core::Type*> labelled_parts(const core::Type& type);

/// Null if the program does not declare it.
const core::Family* family_of(const core::Type& data, const core::Program& program);

}  // namespace lmf::cxx
