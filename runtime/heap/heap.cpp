#include "lmf/runtime/heap.hpp"

#include <algorithm>
#include <chrono>
#include <cinttypes>
#include <cstdio>

namespace lmf::runtime {
namespace {

constexpr std::size_t megabyte = (std::size_t{1} << 20) / sizeof(Value);
constexpr std::size_t largest_adapted_nursery = 32 * megabyte;
constexpr std::size_t old_growth_factor = 3;
/// The nursery takes at most this part of the heap, and the heap is exhausted when twice as much
/// is not free: any closer to the limit, a program would do little but collect.
constexpr std::size_t nursery_share = 16;

constexpr Value clean_ref = header(Kind::Ref, 1);
constexpr Value remembered_ref = header(Kind::Ref, 1, 1);
/// Reads as an object at an address that no process has.
constexpr Value spoiled = 0xdead'dead'dead'dea8;

/// Cheney's algorithm: moves what is reachable out of the condemned spaces.
class Copier {
 public:
  Copier(const Mapping& condemned, const Mapping& also_condemned, Value* destination)
      : condemned_(condemned),
        also_condemned_(also_condemned),
        scan_(destination),
        top_(destination) {}

  [[gnu::always_inline]] void forward(Value& place) {
    Value value = place;
    while (is_pointer(value) && (condemned_.contains(value) || also_condemned_.contains(value))) {
      Value* words = object_words(value & ~tag_mask);
      if (is_header(*words)) {
        place = *words = from_address(copy(words)) | (value & tag_mask);
        return;
      }
      place = value = *words;
    }
  }

  /// Moves all that the moved objects reach, and returns the end of the copies.
  [[gnu::always_inline]] Value* finish() {
    while (scan_ != top_) {
      const Value head = *scan_;
      Value* const end = scan_ + word_count(head);
      if (kind_of(head) == Kind::Ref) {
        *scan_ = clean_ref;
        ++refs_;
      }
      if (kind_of(head) < Kind::Integer) {
        while (++scan_ != end) forward(*scan_);
      }
      scan_ = end;
    }
    return top_;
  }

  std::size_t refs() const { return refs_; }

 private:
  [[gnu::always_inline]] Value* copy(const Value* words) {
    const std::size_t count = word_count(*words);
    Value* const moved = std::exchange(top_, top_ + count);
    for (std::size_t i = 0; i < count; ++i) moved[i] = words[i];
    return moved;
  }

  /// By value, so that the bounds stay in registers while objects are written.
  struct Range {
    explicit Range(const Mapping& space)
        : begin(from_address(space.begin())), bytes(space.size() * sizeof(Value)) {}
    bool contains(Value address) const { return address - begin < bytes; }
    Value begin;
    Value bytes;
  };

  const Range condemned_;
  const Range also_condemned_;
  Value* scan_;
  Value* top_;
  std::size_t refs_ = 0;
};

}  // namespace

void Heap::remember(Value old) {
  if (!is_thunk(old) && std::exchange(*object_words(old), remembered_ref) == remembered_ref) return;
  remembered_.push_back(old);
}

bool Heap::collect(std::size_t words, std::span<Value> roots, Extent extent) {
  if (!young_) return words <= max_words() && open_nursery(words, roots.size());

  const auto start = std::chrono::steady_clock::now();
  statistics_ = statistics();
  const std::size_t needed = old_words() + young_words() + words;
  // Under stress every fourth collection is a full one, for as long as that is cheap.
  const bool stressed = options_.stress && old_words() < megabyte / 64 &&
                        statistics_.minor_collections >= 3 * statistics_.major_collections;
  bool fits = true;
  if (extent == Extent::Full || needed > old_limit_ || stressed) {
    fits = collect_everything(roots) &&
           old_words() + words + 2 * (max_words() / nursery_share) <= max_words();
  } else {
    collect_nursery(roots);
  }
  if (fits && options_.stress) std::fill(young_start_, nursery.top, spoiled);
  young_start_ = nursery.top;

  const std::chrono::duration<double> pause = std::chrono::steady_clock::now() - start;
  statistics_.total_pause_seconds += pause.count();
  statistics_.longest_pause_seconds = std::max(statistics_.longest_pause_seconds, pause.count());
  return fits && open_nursery(words, roots.size());
}

void Heap::collect_nursery(std::span<Value> roots) {
  Copier copier(young_, Mapping(), old_top_);
  for (Value& root : roots) copier.forward(root);
  for (const Value old : remembered_) {
    if (is_thunk(old)) {
      copier.forward(*thunk_words(old));
    } else {
      *object_words(old) = clean_ref;
      copier.forward(object_words(old)[1]);
    }
  }
  remembered_.clear();
  const Value* const first_copy = std::exchange(old_top_, copier.finish());
  const std::size_t survivors = old_top_ - first_copy;
  ++statistics_.minor_collections;
  statistics_.bytes_copied += survivors * sizeof(Value);
  adapt_nursery(survivors);
}

bool Heap::collect_everything(std::span<Value> roots) {
  const auto limit_for = [&](std::size_t live) {
    return std::min(live * old_growth_factor + 4 * std::max(nursery_words_, young_words()),
                    max_words() - max_words() / nursery_share);
  };
  const std::size_t at_most = old_words() + young_words();
  Mapping space(std::max(at_most, limit_for(at_most)) + 1);
  // Under a cap on address space, less room to grow in only makes the next collection sooner.
  if (!space) space = Mapping(at_most + young_words() + 1);
  if (!space) return false;
  if (at_most > megabyte) space.expect_dense_use();

  Copier copier(young_, old_, space.begin());
  for (Value& root : roots) copier.forward(root);
  old_top_ = copier.finish();
  old_ = std::move(space);
  old_limit_ = std::min(limit_for(old_words()), old_.size() - 1);
  remembered_.clear();
  surviving_refs_ = copier.refs();
  ++statistics_.major_collections;
  statistics_.bytes_copied += old_words() * sizeof(Value);
  return true;
}

/// A small nursery stays in the cache, and a large one gives its objects time to die.
void Heap::adapt_nursery(std::size_t survivors) {
  if (survivors > nursery_words_ / 8) {
    nursery_words_ = std::min(nursery_words_ * 2, largest_adapted_nursery);
  } else if (survivors < nursery_words_ / 128) {
    nursery_words_ = std::max(nursery_words_ / 2, usual_nursery_words);
  }
}

bool Heap::open_nursery(std::size_t words, std::size_t root_count) {
  // Each collection reads every root, so a deep stack must make collections rarer.
  const std::size_t wanted =
      std::min(std::max(nursery_words_, root_count * 2), max_words() / nursery_share);
  const std::size_t size = std::max(wanted / 100 * options_.threshold_percent, words);
  if (size >= young_.size()) {
    young_ = Mapping(size + size / 2 + 1);
    if (!young_) return false;
    if (size > 2 * megabyte) young_.expect_dense_use();
    young_start_ = young_.begin();
  }
  // Under stress the nursery creeps on, so that a stale pointer finds only spoiled words.
  if (!options_.stress || young_start_ + words > young_.end()) young_start_ = young_.begin();
  nursery = {young_start_, young_start_ + (options_.stress ? words : size)};
  return true;
}

HeapStatistics Heap::statistics() const {
  HeapStatistics now = statistics_;
  now.bytes_allocated += young_words() * sizeof(Value);
  now.peak_bytes =
      std::max<std::uint64_t>(now.peak_bytes, (old_words() + young_words()) * sizeof(Value));
  return now;
}

std::string HeapStatistics::report() const {
  char text[400];
  std::snprintf(text, sizeof text,
                "gc: %" PRIu64 " collections (%" PRIu64 " minor, %" PRIu64
                " major)\n"
                "gc: %" PRIu64 " bytes allocated, %" PRIu64 " bytes copied, %" PRIu64
                " bytes at the peak\n"
                "gc: pauses of %.3f ms in all, the longest %.3f ms\n",
                minor_collections + major_collections, minor_collections, major_collections,
                bytes_allocated, bytes_copied, peak_bytes, total_pause_seconds * 1e3,
                longest_pause_seconds * 1e3);
  return text;
}

}  // namespace lmf::runtime
