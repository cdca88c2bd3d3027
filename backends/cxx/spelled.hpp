// Types as a compiler spells them in its messages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lmf::cxx {

struct Spelled {
  std::string_view name;
  std::vector<std::string_view> arguments;
};

/// The name that `text` starts with, and its template arguments if it has any.
Spelled split_template(std::string_view text);

/// The value that the C++ `type` stands for, in the notation of `.nri`.
std::string value_spelled(std::string_view type);

/// The bytes that the inside of a C++ literal stands for.
std::string unescaped(std::string_view literal);

}  // namespace lmf::cxx
