#pragma once

#include <vector>

#include "emitter.hpp"
#include "lmf/host/host.hpp"

namespace lmf::eval {

/// A program that is ready to run.
struct Image {
  explicit Image(core::Program& program) : constructors(program) {}

  /// Owns the nodes and the static objects.
  Arena arena;
  host::ConstructorTable constructors;
  /// The top-level delays, by their places at the bottom of the stack.
  std::vector<const Code*> globals;
  /// Where each variable is, within the function that binds it. Only what is a constant or a
  /// global means anything elsewhere.
  SideTable<Operand> places;
  /// No function uses more slots.
  std::size_t largest_frame = 0;
};

struct Manner {
  /// Add the nodes that show each reduction, and do nothing ahead of need.
  bool stepping = false;
  /// Keep each variable of the source alive to the end of its scope, even across a tail call.
  bool whole_scopes = false;
  /// Clear the slot of a variable that has had its only use, so that a frame which waits for a
  /// call does not hold on to the start of a stream.
  bool releases_early = false;
};

/// Fills `image` with all that the program's entries can reach. Reports what cannot be run.
void prepare(Compilation& compilation, const Manner& manner, Image& image);

}  // namespace lmf::eval
