// From terms and values back to the syntax tree, in the user's names, for a dialect to print.
#pragma once

#include <cstddef>
#include <string>

#include "evaluator.hpp"

namespace lmf::dependent {

/// How many parts of a term to show before the rest becomes `...`.
inline constexpr std::size_t room_in_message = 200;
inline constexpr std::size_t room_in_listing = 5000;
inline constexpr std::size_t unlimited_room = SIZE_MAX;

/// `Plain` leaves out the implicit arguments of constructors.
enum class Detail : std::uint8_t { Plain, Full };

/// A closed term, with the solutions in its holes.
syntax::Node* display(Evaluator& evaluator, syntax::Program& program, const Term* term,
                      std::size_t room, Detail detail);
/// A value among the variables of `scope`. Definitions stay folded.
syntax::Node* display(Evaluator& evaluator, syntax::Program& program, Value* value,
                      const Local* scope, std::size_t room);

}  // namespace lmf::dependent
