// The structure of a C++ pattern, as far as it shows without knowing what the user's names mean.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/tokens.hpp"

namespace lmf::templates {

struct TypeShape {
  enum class Kind : std::uint8_t {
    /// A name or an expression, which may mean anything.
    Unknown,
    /// `$1`, and `$1...`.
    Hole,
    Pack,
    /// A built-in type, a number, a pointer, a reference or a pointer to a member.
    Plain,
    /// Its parts are the element, and the bound if there is one.
    Array,
    /// Its parts are the result, and then the parameters.
    Function,
    /// A class template of the standard library; `$1<...>`; and any other, which may be an alias.
    Standard,
    AnyTemplate,
    Named,
  };

  Kind kind = Kind::Unknown;
  /// Tells shapes of one kind apart.
  std::string label = {};
  std::vector<TypeShape> parts = {};
  /// A bit for `const`, and one for `volatile`. Those of an array are its element's.
  unsigned qualifiers = 0;
};

/// `Unknown` if `code` is not understood.
TypeShape shape_of(std::span<const Token> code);

}  // namespace lmf::templates
