// The garbage-collected heap of a running program.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "lmf/runtime/mapping.hpp"
#include "lmf/runtime/value.hpp"

namespace lmf::runtime {

struct HeapOptions {
  /// For both generations together. A full collection also needs room for what it copies.
  std::size_t max_bytes = std::size_t{2} << 30;
  /// How full the nursery gets before it is collected.
  std::uint32_t threshold_percent = 100;
  /// Collect at every allocation, and spoil what was left behind, to expose a missed root.
  bool stress = false;
};

struct HeapStatistics {
  std::uint64_t minor_collections = 0;
  std::uint64_t major_collections = 0;
  std::uint64_t bytes_allocated = 0;
  std::uint64_t bytes_copied = 0;
  std::uint64_t peak_bytes = 0;
  double total_pause_seconds = 0;
  double longest_pause_seconds = 0;

  /// A few lines for people.
  std::string report() const;
};

/// A precise, copying heap of two generations. Objects are born in the nursery, and those that
/// survive one collection move to the old generation, which is copied only when it has grown.
class Heap {
 public:
  /// To allocate inline: if `limit - top` words suffice, advance `top`; if not, `collect` first.
  struct Nursery {
    Value* top = nullptr;
    Value* limit = nullptr;
  };
  enum class Extent : std::uint8_t { AsNeeded, Full };

  explicit Heap(const HeapOptions& options) : options_(options) {}

  bool has_room(std::size_t words) const {
    return from_address(nursery.top) + words * sizeof(Value) <= from_address(nursery.limit);
  }
  /// There must be room. Every word is to be filled before the next collection.
  Value* take(std::size_t words) {
    nursery.top += words;
    return nursery.top - words;
  }

  /// Makes room for `words`. Keeps what `roots` reach, and updates them. Returns false if the
  /// heap is exhausted.
  [[nodiscard]] bool collect(std::size_t words, std::span<Value> roots,
                             Extent extent = Extent::AsNeeded);

  // The only two ways in which an object may change to point to another.
  void update(Value thunk, Value result) {
    *thunk_words(thunk) = result;
    if (!young_.contains(thunk) && is_pointer(result)) remember(thunk);
  }
  void assign(Value ref, Value content) {
    object_words(ref)[1] = content;
    if (!young_.contains(ref) && is_pointer(content)) remember(ref);
  }

  /// Objects from here to the limit of the nursery are young, and can be changed directly.
  Value* nursery_start() const { return young_start_; }

  /// The `Ref`s that the last full collection found.
  std::size_t surviving_refs() const { return surviving_refs_; }
  HeapStatistics statistics() const;

  Nursery nursery;

 private:
  void remember(Value old);
  void collect_nursery(std::span<Value> roots);
  bool collect_everything(std::span<Value> roots);
  bool open_nursery(std::size_t words, std::size_t root_count);
  void adapt_nursery(std::size_t survivors);

  std::size_t max_words() const { return options_.max_bytes / sizeof(Value); }
  std::size_t young_words() const { return nursery.top - young_start_; }
  std::size_t old_words() const { return old_top_ - old_.begin(); }

  static constexpr std::size_t usual_nursery_words = (std::size_t{1} << 20) / sizeof(Value);

  Mapping young_;
  Value* young_start_ = nullptr;
  std::size_t nursery_words_ = usual_nursery_words;
  Mapping old_;
  Value* old_top_ = nullptr;
  /// The size beyond which the old generation is collected too.
  std::size_t old_limit_ = 0;
  /// Old thunks and references that may point into the nursery.
  std::vector<Value> remembered_;
  std::size_t surviving_refs_ = 0;
  HeapOptions options_;
  HeapStatistics statistics_;
};

}  // namespace lmf::runtime
