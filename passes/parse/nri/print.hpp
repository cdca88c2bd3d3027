#pragma once

#include <string>

#include "lmf/syntax/construct.hpp"

namespace lmf::nri {

/// The input's own module, as text that parses back.
std::string print_program(const syntax::Program& program);

/// A type on one line. If `as_atom`, in parentheses unless it needs none as an argument.
std::string print_type(const syntax::Node& type, bool as_atom = false);

/// A value on one line, as it would be written.
std::string print_value(const syntax::Node& value);

/// Whether it is a number that is written with a minus sign.
bool is_negative(const syntax::Node& node);

/// With its qualifier, if it has one.
std::string print_name(const syntax::Variable& variable);

/// Whether a construct that is not infix has a definite end, and so never needs parentheses.
bool is_closed(const syntax::Construct& construct);

/// The lowest level, from 0 to 10, of an operator that `operand` can have without parentheses.
int least_level_of_operand(const syntax::Extension& infix, const syntax::Node& operand);

}  // namespace lmf::nri
