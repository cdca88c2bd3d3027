// What one compilation owns: its arena, sources, names and diagnostics.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string_view>

#include "lmf/arena.hpp"
#include "lmf/diagnostic.hpp"
#include "lmf/source.hpp"
#include "lmf/symbol.hpp"

namespace lmf {

/// Everything that one compilation owns. Contexts share nothing, so each can have its own thread.
class Context {
 public:
  Arena arena;
  Diagnostics diagnostics;
  Sources sources{diagnostics};
  /// Set it, from any thread or from a signal handler, to make a running program fail. It stays
  /// set until its owner clears it.
  std::atomic<bool> interrupted = false;

  Symbol intern(std::string_view text) { return interner_.intern(text); }

  /// Runs `work` on a stack large enough to recurse over any tree within lmf's limits, and passes
  /// on what it throws. The pass manager runs every stage this way.
  void with_large_stack(const std::function<void()>& work);

  /// Call once in each function that recurses over a tree. Where the stack is nearly full, it
  /// reports an error at `where` and throws `Abort`.
  void check_stack(Span where) {
    if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < stack_limit_) {
      stack_exhausted(where);
    }
  }

 private:
  [[noreturn]] void stack_exhausted(Span where);

  Interner interner_;
  std::uintptr_t stack_limit_ = 0;
};

}  // namespace lmf
