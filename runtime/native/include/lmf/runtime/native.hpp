// What native code and its runtime know of each other. The code generator writes these structures
// word by word.
#pragma once

#include "lmf/runtime/runtime.hpp"

namespace lmf::runtime::native {

class Machine;

template <class T>
struct Table {
  const T* items;
  std::uint64_t count;

  std::span<const T> all() const { return {items, count}; }
};

/// The words that generated code reads as it runs. Each module has its own.
struct State {
  /// Stale while generated code runs, which keeps it in a register.
  Value* nursery_top;
  Value* nursery_start;
  Value* nursery_limit;
  /// The native stack ends here. Raising this is also how a program is interrupted.
  std::atomic<Value> native_limit;
  Value* roots_limit;
  /// The thunks of the top-level values.
  Value* globals;
  Machine* machine;
};

/// A compiled program.
struct Image {
  State* state;
  /// Evaluates a thunk that has no value yet.
  Value (*enter)(Value* top, Value thunk, Site site);
  /// The code of each top-level value. The entries come first.
  Table<Value> globals;
  /// The code of each kind of function that can be shown as it was written.
  Table<Value> functions;
  /// No frame is larger, on either stack.
  std::uint64_t frame_words;
};

/// What `lmf_expect` can ask of a value.
enum class Expected : std::uint8_t { Integer, String, Function, Ref, Data, Fields, Arm };

/// Runs an image. Roots and native frames have a stack each, so that code which holds no roots
/// need not know where they end.
class Machine final : public Runtime {
 public:
  Machine(const Image& image, const Limits& limits, std::span<const Constructor> constructors,
          const std::atomic<bool>& interrupted);

  /// Calls the primitive with the given number, on the arguments just below `top`.
  std::function<Value(std::size_t number, Value* top, Site site)> call_primitive;

  /// The value of an entry, forced for showing. Call it within `run`, for each entry in order.
  Value evaluate(std::size_t entry);
  Value force(Value delayed, Value* top, Site site) override;

  /// Makes the running code look at `interrupted`. Any thread may call it.
  void alert() { state_.native_limit.store(UINT64_MAX); }

  /// Does `work`, which may allocate, on behalf of generated code.
  template <class Work>
  Value serve(const Work& work) {
    heap.nursery.top = state_.nursery_top;
    const Value result = work();
    publish_nursery();
    return result;
  }

 private:
  void publish_nursery();

  const Image& image_;
  State& state_;
};

/// What an executable knows beside its image, in place of asking lmf.
struct Standalone {
  /// What is printed around the value of an entry.
  struct Caption {
    const char* before;
    const char* after;
    std::uint64_t shows_value;
    std::uint64_t has_words;
  };
  /// A diagnostic at `site`, in the two parts around its message.
  struct Place {
    Site site;
    const char* heading;
    const char* excerpt;
  };

  const Image* image;
  Table<Constructor> constructors;
  const Notation* notation;
  Table<Caption> captions;
  /// The first is nowhere.
  Table<Place> places;
  /// For standard output, after a failure.
  const char* failure_notice;
  std::uint64_t max_heap;
  std::uint64_t max_stack;
  /// All ones if there is no limit.
  std::uint64_t max_refs;
  std::uint64_t gc_threshold;
  std::uint64_t gc_stress;
  std::uint64_t gc_stats;
};

/// What generated code calls. All have one signature, and ignore the arguments they do not need.
using Service = Value(State* state, Value* top, Value first, Value second, Site site);

// NAME, and whether it `Collects`, only `Returns`, or `Fails`.
#define LMF_SERVICES(X)   \
  X(collect, Collects)    \
  X(allocate, Collects)   \
  X(force, Collects)      \
  X(box, Collects)        \
  X(concat, Collects)     \
  X(bytes, Collects)      \
  X(from_bytes, Collects) \
  X(overwrite, Collects)  \
  X(same, Collects)       \
  X(new_ref, Collects)    \
  X(primitive, Collects)  \
  X(unbox, Returns)       \
  X(assign, Returns)      \
  X(update, Returns)      \
  X(field, Returns)       \
  X(expect, Returns)      \
  X(fail, Fails)          \
  X(fail_with, Fails)     \
  X(cycle, Fails)         \
  X(stop, Fails)

extern "C" {
#define LMF_DECLARE_SERVICE(name, outcome) Service lmf_##name;
LMF_SERVICES(LMF_DECLARE_SERVICE)
#undef LMF_DECLARE_SERVICE

/// The `main` of an executable.
int lmf_main(const Standalone* program);
}

}  // namespace lmf::runtime::native
