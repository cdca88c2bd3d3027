// The mistakes in a quotation that can be told without knowing what its names mean.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "text.hpp"

namespace lmf::quotations {

struct Slip {
  /// A part of the quotation.
  std::string_view where;
  std::string message;
  std::string hint = {};
};

/// What a quotation stands for.
enum class Purpose : std::uint8_t { Type, Other, Pattern };

/// `atoms` are not empty. `is_constant` tells, for each of them, whether it splices in constants.
std::optional<Slip> find_slip(std::span<const Atom> atoms, const std::vector<bool>& is_constant,
                              Purpose purpose);

}  // namespace lmf::quotations
