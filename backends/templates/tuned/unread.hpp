// Finds the failures whose result the program only hands on to C++.
//
// After a failed `static_assert`, g++ goes on, and reports a second error when it finds no result.
// Such a failure can have a stand-in for one. Any other cannot: the program would go on computing
// with it, and might report errors that are not there, or never end.
#pragma once

#include <absl/container/flat_hash_set.h>

#include "tuned/plan.hpp"

namespace lmf::templates {

absl::flat_hash_set<const core::Expr*> find_unread_failures(FlatProgram& flat, Plan& plan);

}  // namespace lmf::templates
