// The names within a declaration.
#pragma once

#include <functional>
#include <string>

#include "lmf/cpp/tree.hpp"

namespace lmf::cpp {

/// Visits each node in `item` that is a name.
void for_each_mention(const Item& item, const std::function<void(const std::string&)>& visit);

/// Changes its own name too, if that is `from`.
void rename(Item& item, const std::string& from, const std::string& to);

}  // namespace lmf::cpp
