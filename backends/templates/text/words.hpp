// Operations on the 64 bits of an integer, as constant expressions of C++.
#pragma once

#include "text/arithmetic.hpp"

namespace lmf::templates {

/// The constant that C++ is given for a `Word`; and the integer that holds such a constant.
cpp::Node without_sign(cpp::Node integer);
cpp::Node with_sign(cpp::Node bits);

/// The result of an operation that `is_on_words`, provided that no divisor is zero.
Operand formula_on_words(core::Operation operation, const Operand& left, const Operand& right);

}  // namespace lmf::templates
