// The form in which recursion over lists is analysed.
//
//     block    lets of steps, and then a step
//     step     one operation on trivial operands; or a case of one, with blocks as its arms
//     trivial  a variable, a literal, or the delay of one
//
// The function of a traversal stays a lambda in its place. A block's *leaves* are its last step or,
// if that is a case, the leaves of its arms.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <functional>
#include <optional>

#include "lists/make.hpp"

namespace lmf::templates {

/// The function to put in place of a call of a top-level variable, or null.
using Inliner = std::function<core::Lambda*(core::Variable* callee)>;

/// A copy of `expr` in normal form. `expr` may share parts and bind a variable more than once, so
/// it can be put together from pieces of others.
core::Expr* normalize(core::Program& program, core::Expr* expr, const Inliner& inliner = {});

/// Which unused lets `tidy` drops.
enum class Unused : std::uint8_t { IfHarmless, All };

/// `normalize`, and then: drops what is unused, moves delays to where they are forced, and fuses
/// chains of traversals.
core::Expr* tidy(core::Program& program, core::Expr* expr, Unused unused = Unused::IfHarmless);

/// Leaves normal form, by putting what is used once where it is used.
core::Expr* compact(core::Program& program, core::Expr* block);

/// Moves what is the same for each element out of the functions of traversals, in place.
core::Expr* hoist_invariants(core::Program& program, core::Expr* expr);

/// Whether evaluating `expr` cannot fail.
bool is_harmless(core::Expr& expr);
bool is_failure(const core::Expr& expr);
bool is_nil(const core::Expr& expr);
/// The head and the tail, if `expr` makes a cell; else empty.
std::span<core::Expr*> cell_of(core::Expr& expr);

/// The lets and uses of an expression in normal form.
class DefUse {
 public:
  DefUse(Context& context, core::Expr& expr);

  int uses(const core::Variable* variable) const;
  void forget_uses(core::Expr& dropped);
  /// What the let of the variable `expr` binds; or else `expr` itself.
  core::Expr& definition(core::Expr& expr) const;
  /// The elements, if `list` is made of cells that are all in sight.
  std::optional<std::vector<core::Expr*>> literal(core::Expr& list) const;

 private:
  Context& context_;
  absl::flat_hash_map<const core::Variable*, int> uses_;
  absl::flat_hash_map<const core::Variable*, core::Expr*> definitions_;
};

/// The leaves of `block`, less those that fail.
std::vector<core::Expr*> leaves_of(core::Expr* block);
/// A copy of the lets and cases of `block`, with other leaves. Those that fail stay.
core::Expr* replace_leaves(core::Program& program, core::Expr* block,
                           const std::function<core::Expr*(core::Expr*)>& replace);

/// One step of fusion within `block`, which it changes in place. Returns whether it found one.
bool fuse(core::Program& program, core::Expr*& block, const DefUse& facts);

}  // namespace lmf::templates
