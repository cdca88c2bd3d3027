#include "budget.hpp"

#include <algorithm>

namespace lmf::dependent {
namespace {

/// Short of the compiler's own limit, which would end the whole compilation.
constexpr std::uintptr_t most_stack_megabytes = 990;
/// Giving up takes time in proportion to the stack, so what may be endless gets less of it.
constexpr std::uintptr_t most_stack_megabytes_in_recursion = 450;
/// The heap reports its cells in batches, so a first batch may be of the declaration before.
constexpr std::int64_t free_steps = 128;

std::uintptr_t stack_position() {
  return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
}

}  // namespace

Budget::Budget(Context& context, std::int64_t max_steps, std::int64_t max_megabytes)
    : context_(context),
      max_steps_(max_steps),
      max_megabytes_(max_megabytes),
      stack_base_(stack_position()) {}

void Budget::renew() {
  reserve_ = max_steps_;
  fuel_ = free_steps;
  occupied_ = 0;
  has_recursed = false;
}

void Budget::refuel() {
  if (context_.interrupted) {
    context_.diagnostics.error(where, "interrupted", Fault::Runtime);
    throw Abort();
  }
  const auto megabytes = has_recursed ? most_stack_megabytes_in_recursion : most_stack_megabytes;
  if (stack_position() + (megabytes << 20) < stack_base_) {
    give_up("within " + std::to_string(megabytes) + " MB of stack",
            has_recursed ? "look for a recursion that has no end" : "");
  }
  const std::int64_t portion = std::min<std::int64_t>(reserve_, (1 << 14) - fuel_);
  reserve_ -= portion;
  fuel_ += portion;
  if (fuel_ >= 0) return;
  give_up("after " + std::to_string(max_steps_) + " steps",
          "if it does end, raise the limit with `--max-steps`");
}

void Budget::out_of_memory() {
  give_up("within " + std::to_string(max_megabytes_) + " MB of memory",
          "if it does end, raise the limit with `--set dependent.max-memory=N`");
}

void Budget::give_up(const std::string& when, const char* hint) {
  context_.diagnostics.error(where, "the computation here has not ended " + when).hint(hint);
  throw Rejected();
}

}  // namespace lmf::dependent
