// The limits on the work for one declaration, which turn a computation without end into an error.
#pragma once

#include <cstdint>
#include <string>

#include "lmf/context.hpp"

namespace lmf::dependent {

/// Thrown once an error has been reported, to give up on the current declaration.
struct Rejected {};

/// At a limit, each function reports an error at `where` and throws `Rejected`.
class Budget {
 public:
  Budget(Context& context, std::int64_t max_steps, std::int64_t max_megabytes);

  /// Starts afresh, for another declaration.
  void renew();

  /// Counts work. It also watches the stack and interrupts.
  void spend(std::int64_t steps = 1) {
    fuel_ -= steps;
    if (fuel_ < 0) refuel();
  }
  /// Counts memory that stays in use until the declaration is done.
  void occupy(std::int64_t bytes) {
    occupied_ += bytes;
    if (occupied_ >> 20 >= max_megabytes_) out_of_memory();
  }

  /// What is being checked.
  Span where;
  /// Whether a recursive definition has been unfolded.
  bool has_recursed = false;

 private:
  void refuel();
  [[noreturn]] void out_of_memory();
  [[noreturn]] void give_up(const std::string& when, const char* hint);

  Context& context_;
  const std::int64_t max_steps_;
  const std::int64_t max_megabytes_;
  /// The steps until the next look at the limits, and those left after that.
  std::int64_t fuel_ = 0;
  std::int64_t reserve_ = max_steps_;
  std::int64_t occupied_ = 0;
  std::uintptr_t stack_base_;
};

}  // namespace lmf::dependent
