#pragma once

#include <string>

#include "lmf/syntax/tree.hpp"

namespace lmf::nri {

/// The input's own module, as text that parses back.
std::string print_program(const syntax::Program& program);

/// A type on one line. If `as_atom`, in parentheses unless it needs none as an argument.
std::string print_type(const syntax::Node& type, bool as_atom = false);

/// A value on one line, as it would be written.
std::string print_value(const syntax::Node& value);

/// With its qualifier, if it has one.
std::string print_name(const syntax::Variable& variable);

}  // namespace lmf::nri
