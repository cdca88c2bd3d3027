// The `| condition = body` lines of a clause. They are a `Case` with `is_guards`, so a type system
// needs no rule for them.
#pragma once

#include "lmf/syntax/tree.hpp"

namespace lmf::syntax {

/// The guards that `body` consists of, under its `where` if it has one; or null.
Case* guards_of(const Node& body);

/// Whether `guard` is absent, `True`, or a name such as `otherwise` that is defined as `True`.
bool always_holds(const Node* guard);

/// Makes each resolved clause in `clauses` go on to the next where none of its guards holds, and
/// returns what takes the place of `clauses`. A lone guard becomes the guard of its arm. Otherwise
/// the guards may share a `where` with their bodies, so the match starts again without that clause:
///
///     fix (\retry failed -> case x of
///       | p if failed < 1 -> let ... in case () of | _ if a -> b | _ if c -> d | _ -> retry 1
///       | q -> e) 0
///
/// Every type system checks that as it would check the clauses. `lower` makes `retry 1` a jump.
Node* fall_through_guards(Program& program, Case& clauses);

/// The `retry` that `arm` calls where its guards fail; null if it is no such arm.
const Binder* retry_of(const Arm& arm);

}  // namespace lmf::syntax
