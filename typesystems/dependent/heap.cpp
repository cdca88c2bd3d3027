#include "heap.hpp"

#include <algorithm>

// AddressSanitizer may move a function's variables off the stack. These are null without it.
extern "C" {
// NOLINTBEGIN(readability-identifier-naming)
[[gnu::weak]] void* __asan_get_current_fake_stack();
[[gnu::weak]] void* __asan_addr_is_in_fake_stack(void* stack, void* address, void** begin,
                                                 void** end);
// NOLINTEND(readability-identifier-naming)
}

namespace lmf::dependent {
namespace {

using Tag = Value::Tag;

/// The computations of ordinary elaboration stay well below this, and so keep their folded forms.
constexpr std::size_t first_allowance = std::size_t{2} << 20;
/// Small enough for the cells in use to stay in the processor's cache.
constexpr std::size_t least_allowance = std::size_t{128} << 10;
/// What a computation leaves behind is never freed, so one that holds more leaves only its result.
constexpr std::size_t most_kept = std::size_t{16} << 20;

Value* successor_of(const Value* value) {
  return value->tag == Tag::Evaluated || value->is_spine() ? value->unfolded : nullptr;
}

/// The last of the young values that `value` has unfolded to, one after another. A recursion that
/// goes nowhere makes a cycle of them, which is left as it is.
Value* latest_form(Value* value) {
  Value* last = value;
  Value* checkpoint = value;
  for (std::size_t hops = 1; !Pool<Value>::is_old(last); ++hops) {
    Value* next = successor_of(last);
    if (!next || next->tag <= Tag::Evaluated) break;
    if (next == checkpoint) return value;
    last = next;
    if ((hops & (hops - 1)) == 0) checkpoint = last;
  }
  // Each link is shortened now, so that a chain is walked only once.
  while (value != last) value = std::exchange(value->unfolded, last);
  return last;
}

void forget(Value* cell) {
  cell->unfolded = nullptr;
  if (cell->tag == Tag::Evaluated) cell->tag = Tag::Delayed;
}

/// The frames of `work` are all below that of the caller, which is where the search for roots ends.
[[gnu::noinline]] Value* in_new_frame(absl::FunctionRef<Value*()> work) { return work(); }

}  // namespace

Heap::Root::Root(Heap& heap) : heap_(heap), outer_(std::exchange(heap.roots_, this)) {}

void Heap::refill_values() {
  if (allocated_ / 2 >= allowance_) collect();
  allocated_ += values_.refill();
}

void Heap::refill_environments() {
  if (allocated_ / 2 >= allowance_) collect();
  allocated_ += environments_.refill();
}

Value* Heap::lasting(const Value& value) {
  if (lasting_.is_exhausted()) lasting_.refill();
  auto* cell = new (lasting_.take()) Value(value);
  lasting_.settle();
  return cell;
}

void Heap::log(Value* cell) {
  if (is_computing() || open_trials_ > 0) written_.push_back(cell);
}

void Heap::settle() {
  values_.settle();
  environments_.settle();
}

void Heap::renew_budget() {
  values_.renew_budget();
  environments_.renew_budget();
}

std::size_t Heap::begin_trial() {
  settle();
  ++open_trials_;
  return written_.size();
}

void Heap::undo(std::size_t trial) {
  for (; written_.size() > trial; written_.pop_back()) forget(written_.back());
  --open_trials_;
}

Value* Heap::compute(absl::FunctionRef<Value*()> work) {
  begin_computation(__builtin_frame_address(0));
  Value* result = nullptr;
  try {
    result = in_new_frame(work);
  } catch (...) {
    end_computation(nullptr, true);
    throw;
  }
  end_computation(result, false);
  return result;
}

void Heap::begin_computation(const void* stack_base) {
  settle();
  stack_base_ = stack_base;
  first_written_ = written_.size();
  allocated_ = 0;
  allowance_ = first_allowance;
}

void Heap::end_computation(Value* result, bool has_failed) {
  if (is_long_ || has_failed) {
    // A message shows what a thunk or a metavariable became, but not what a call did.
    const bool keeps_calls = !has_failed && marked_bytes_ <= most_kept;
    const auto stays = [&](const Value* cell) {
      return keeps_calls && cell->head > Tag::Variable && cell->head != Tag::Meta;
    };
    const auto dropped = std::partition(written_.begin() + first_written_, written_.end(), stays);
    std::for_each(dropped, written_.end(), forget);
    written_.erase(dropped, written_.end());
  }
  if (is_long_ || allocated_ >= least_allowance) {
    values_.rewind();
    environments_.rewind();
    mark(result);
    mark_remembered();
    trace();
    values_.keep_marked();
    environments_.keep_marked();
  }
  if (open_trials_ == 0) written_.clear();
  stack_base_ = nullptr;
  allowance_ = SIZE_MAX;
  is_long_ = false;
}

void Heap::collect() {
  // This puts the registers on the stack.
  __builtin_unwind_init();
  is_long_ = true;
  values_.rewind();
  environments_.rewind();
  marked_bytes_ = 0;
  const std::size_t stack_bytes = mark_stack();
  for (const Root* root = roots_; root; root = root->outer_) mark_words(root->bytes());
  mark_remembered();
  trace();
  // The work of a collection is paid for by as much allocation.
  const std::size_t work =
      marked_bytes_ + stack_bytes + (written_.size() - first_written_) * sizeof(Value);
  allowance_ = std::max(least_allowance, work);
  allocated_ = 0;
}

[[gnu::noinline, gnu::no_sanitize_address]] std::size_t Heap::mark_stack() {
  const std::span stack(static_cast<const std::byte*>(__builtin_frame_address(0)),
                        static_cast<const std::byte*>(stack_base_));
  mark_words(stack);
  void* moved = __asan_get_current_fake_stack ? __asan_get_current_fake_stack() : nullptr;
  for (std::size_t i = 0; moved && i < stack.size(); i += sizeof(void*)) {
    void* begin = nullptr;
    void* end = nullptr;
    if (__asan_addr_is_in_fake_stack(moved, *reinterpret_cast<void* const*>(&stack[i]), &begin,
                                     &end))
      mark_words({static_cast<std::byte*>(begin), static_cast<std::byte*>(end)});
  }
  return stack.size();
}

[[gnu::no_sanitize_address]] void Heap::mark_words(std::span<const std::byte> bytes) {
  using Word [[gnu::may_alias]] = std::uintptr_t;
  const auto* words = reinterpret_cast<const Word*>(bytes.data());
  for (std::size_t i = 0; i < bytes.size() / sizeof(Word); ++i) {
    mark(values_.find(words[i]));
    mark(environments_.find(words[i]));
  }
}

void Heap::mark_remembered() {
  for (Value* cell : std::span(written_).subspan(first_written_)) mark_unfolded(*cell);
}

inline void Heap::mark(Value* value) {
  if (!values_.mark(value)) return;
  marked_bytes_ += sizeof(Value);
  pending_.push_back(value);
}

inline void Heap::mark(const Environment* environment) {
  for (; environments_.mark(environment); environment = environment->rest) {
    marked_bytes_ += sizeof(Environment);
    mark(environment->value);
  }
}

/// A closure keeps only the variables that its term mentions. The cells that lead to those are
/// marked last, since `mark` takes a marked cell for one whose value is marked too.
void Heap::mark_used(const Term& term, const Environment* environment) {
  std::uint32_t index = 0;
  for (; environment && index < Term::far && term.uses >> index != 0; ++index) {
    if (Pool<Environment>::is_old(environment)) return;
    if ((term.uses >> index & 1) != 0) mark(environment->value);
    passed_.push_back(environment);
    environment = environment->rest;
  }
  if (term.uses >> index != 0) mark(environment);
}

/// A folded call keeps its arguments, and they keep theirs: all that was ever computed. So a long
/// computation keeps only the latest form of each value.
void Heap::mark_unfolded(Value& value) {
  if (!value.unfolded) return;
  if (is_long_ && successor_of(value.unfolded)) value.unfolded = latest_form(value.unfolded);
  mark(value.unfolded);
}

void Heap::trace() {
  while (!pending_.empty()) {
    Value& value = *pending_.back();
    pending_.pop_back();
    switch (value.tag) {
      case Tag::Pi:
      case Tag::Sigma: mark(value.domain); [[fallthrough]];
      case Tag::Delayed:
      case Tag::Lambda:
        if (value.environment) mark_used(*value.term, value.environment);
        break;
      case Tag::Pair:
      case Tag::Apply:
      case Tag::First:
      case Tag::Second:
        mark(value.left);
        mark(value.right);
        [[fallthrough]];
      case Tag::Evaluated: mark_unfolded(value); break;
      default: break;
    }
  }
  for (const Environment* each : passed_) {
    if (environments_.mark(each)) marked_bytes_ += sizeof(Environment);
  }
  passed_.clear();
}

}  // namespace lmf::dependent
