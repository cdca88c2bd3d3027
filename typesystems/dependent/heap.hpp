// The memory of values and environments, and its collector.
//
// Only the cells of a *computation* are collected: of one comparison, reduction or normalization.
// All that was made before it is old and stays, so the elaborator may keep a value anywhere. Within
// a computation, a cell lives while the C++ stack, a `Held` container or an old cell leads to it.
// Cells never move, so any word on the stack that looks like a pointer can be taken for one.
#pragma once

#include <absl/container/inlined_vector.h>
#include <absl/functional/function_ref.h>

#include <cstdint>
#include <span>
#include <vector>

#include "pool.hpp"
#include "terms.hpp"

namespace lmf::dependent {

class Heap {
 public:
  /// Memory outside the stack that may point to young cells. Roots must nest as scopes do.
  class Root {
   public:
    explicit Root(Heap& heap);
    Root(const Root&) = delete;
    Root& operator=(const Root&) = delete;
    virtual ~Root() { heap_.roots_ = outer_; }

   private:
    friend class Heap;
    virtual std::span<const std::byte> bytes() const = 0;

    Heap& heap_;
    Root* outer_;
  };

  explicit Heap(Budget& budget) : values_(budget), environments_(budget), lasting_(budget) {}

  /// Room for a cell, which must be filled before the next is asked for.
  void* value() {
    if (values_.is_exhausted()) [[unlikely]]
      refill_values();
    return values_.take();
  }
  void* environment() {
    if (environments_.is_exhausted()) [[unlikely]]
      refill_environments();
    return environments_.take();
  }
  /// A cell that is old from the start.
  Value* lasting(const Value& value);

  /// Records what a thunk or a spine has been found to be.
  void remember(Value* cell, Value* unfolded) {
    if (Pool<Value>::is_old(cell)) [[unlikely]]
      log(cell);
    cell->unfolded = unfolded;
  }

  bool is_computing() const { return stack_base_ != nullptr; }
  /// Runs `work` as a computation, and keeps the value that it returns, which may be null.
  Value* compute(absl::FunctionRef<Value*()> work);
  /// Whether the computation has been collected. Its values may then have lost their folded forms,
  /// and those that a message could show are forgotten at its end.
  bool is_long() const { return is_long_; }
  /// Call where the stack holds little: a stale word in a deeper frame could keep the start of a
  /// long chain alive. Allocation itself collects only once this has been missed for a while.
  void collect_if_due() {
    if (allocated_ >= allowance_) [[unlikely]]
      collect();
  }

  /// From now on, `undo` can take back what `remember` does to the cells that exist now.
  std::size_t begin_trial();
  void undo(std::size_t trial);

  void renew_budget();

 private:
  void refill_values();
  void refill_environments();
  void log(Value* cell);
  void settle();
  void begin_computation(const void* stack_base);
  void end_computation(Value* result, bool has_failed);

  void collect();
  /// Returns the size of the stack.
  std::size_t mark_stack();
  void mark_words(std::span<const std::byte> bytes);
  void mark_remembered();
  void mark(Value* value);
  void mark(const Environment* environment);
  void mark_used(const Term& term, const Environment* environment);
  void mark_unfolded(Value& value);
  void trace();

  Pool<Value> values_;
  Pool<Environment> environments_;
  Pool<Value> lasting_;
  /// Bytes since the last collection, and how many there may be until the next.
  std::size_t allocated_ = 0;
  std::size_t allowance_ = SIZE_MAX;
  bool is_long_ = false;
  const void* stack_base_ = nullptr;
  Root* roots_ = nullptr;
  /// The old cells that `remember` has changed; from `first_written_` on, in this computation.
  std::vector<Value*> written_;
  std::size_t first_written_ = 0;
  std::size_t open_trials_ = 0;
  /// Cells that are marked while their parts are not yet.
  std::vector<Value*> pending_;
  std::vector<const Environment*> passed_;
  std::size_t marked_bytes_ = 0;
};

/// A container whose elements keep the cells that they point to alive.
template <class Container>
class Held : public Container, Heap::Root {
 public:
  explicit Held(Heap& heap) : Root(heap) {}

 private:
  std::span<const std::byte> bytes() const override {
    return std::as_bytes(std::span(this->data(), this->size()));
  }
};

using Values = Held<absl::InlinedVector<Value*, 8>>;

}  // namespace lmf::dependent
