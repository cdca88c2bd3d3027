// Memory for cells of one type, which `Heap` collects by marking those that are in use.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "budget.hpp"

namespace lmf::dependent {

/// Hands out cells in the order of their blocks, and passes over those that are marked, so there
/// is no sweep. Each block starts with its old cells, which are never freed; the rest are young.
/// A cell that is not in use holds zeros or a former cell, and so is safe to read.
template <class Cell>
class Pool {
 public:
  explicit Pool(Budget& budget) : budget_(budget) {
    add_blocks();
    rewind();
  }

  bool is_exhausted() const { return next_ == end_; }
  /// There must be a cell at hand.
  void* take() { return next_++; }
  /// Finds the next run of free cells, and returns its size in bytes. A cell counts as one step.
  std::size_t refill() {
    budget_.spend(std::exchange(run_, 0));
    while (run_ == 0) {
      if (next_ == blocks_[current_]->end()) {
        advance();
        continue;
      }
      const std::size_t index = index_of(next_);
      const std::uint64_t marks = blocks_[current_]->marks[index / 64] >> (index % 64);
      run_ = std::min<int>(std::countr_zero(marks), 64 - index % 64);
      end_ = next_ += std::countr_one(marks);
    }
    end_ += run_;
    return run_ * sizeof(Cell);
  }

  static bool is_old(const Cell* cell) { return cell < block_of(cell)->first_young; }

  /// Makes all the cells that have been handed out old. None may be marked.
  void settle() {
    for (; oldest_ < current_; ++oldest_) blocks_[oldest_]->first_young = blocks_[oldest_]->end();
    blocks_[current_]->first_young = next_;
    newest_ = current_;
  }
  /// From now on, only blocks beyond the current one count as more memory.
  void renew_budget() { paid_ = current_; }

  // A collection is `rewind`, then `mark` on each cell that is in use.

  void rewind() {
    for (std::size_t i = oldest_; i <= newest_; ++i) blocks_[i]->marks.fill(0);
    current_ = oldest_;
    next_ = end_ = blocks_[current_]->first_young;
  }
  /// Whether `cell` is young and was not yet marked.
  bool mark(const Cell* cell) {
    if (!cell || is_old(cell) || block_of(cell)->number > newest_) return false;
    std::uint64_t& word = block_of(cell)->marks[index_of(cell) / 64];
    const std::uint64_t bit = std::uint64_t{1} << (index_of(cell) % 64);
    return (std::exchange(word, word | bit) & bit) == 0;
  }
  /// The cell that `address` points into, if any.
  Cell* find(std::uintptr_t address) const {
    if (address < lowest_ || address >= highest_ || !starts_.contains(address & -block_size))
      return nullptr;
    return reinterpret_cast<Cell*>(address & -sizeof(Cell));  // NOLINT(performance-no-int-to-ptr)
  }
  /// Makes the marked cells old, with those before them in their blocks, and frees the rest.
  void keep_marked() {
    for (std::size_t i = oldest_; i <= newest_; ++i) {
      Block& block = *blocks_[i];
      for (std::size_t word = 0; word < block.marks.size(); ++word) {
        if (block.marks[word] != 0)
          block.first_young = block.begin() + word * 64 + std::bit_width(block.marks[word]);
      }
    }
    rewind();
  }

 private:
  static constexpr std::size_t block_size = std::size_t{32} << 10;
  static constexpr std::size_t cell_count = block_size / sizeof(Cell);
  static_assert(std::has_single_bit(sizeof(Cell)));

  /// Takes the place of the first cells of the block that it describes.
  struct Block {
    Cell* begin() { return reinterpret_cast<Cell*>(this); }
    Cell* end() { return begin() + cell_count; }

    Cell* first_young;
    std::size_t number;
    std::array<std::uint64_t, cell_count / 64> marks;
  };
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  static Block* block_of(const Cell* cell) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr): blocks are aligned to their size.
    return reinterpret_cast<Block*>(reinterpret_cast<std::uintptr_t>(cell) & -block_size);
  }
  static std::size_t index_of(const Cell* cell) {
    return reinterpret_cast<std::uintptr_t>(cell) % block_size / sizeof(Cell);
  }

  void advance() {
    if (current_ == paid_) {
      budget_.occupy(block_size);
      ++paid_;
    }
    if (current_ + 1 == blocks_.size()) add_blocks();
    newest_ = std::max(newest_, ++current_);
    next_ = end_ = blocks_[current_]->first_young;
  }

  void add_blocks() {
    const std::size_t count = std::clamp<std::size_t>(blocks_.size(), 4, 64);
    std::size_t room = (count + 1) * block_size;
    void* memory = chunks_.emplace_back(std::calloc(room, 1)).get();
    if (!memory) throw std::bad_alloc();
    auto* cells = static_cast<Cell*>(std::align(block_size, count * block_size, memory, room));
    for (std::size_t i = 0; i < count; ++i, cells += cell_count) {
      constexpr std::size_t header_cells = (sizeof(Block) + sizeof(Cell) - 1) / sizeof(Cell);
      Cell* first = cells + header_cells;
      blocks_.push_back(new (cells) Block{first, blocks_.size(), {}});
      const auto start = reinterpret_cast<std::uintptr_t>(cells);
      starts_.insert(start);
      lowest_ = std::min(lowest_, start);
      highest_ = std::max(highest_, start + block_size);
    }
  }

  /// What is left of the run of free cells, and how long it was.
  Cell* next_ = nullptr;
  Cell* end_ = nullptr;
  int run_ = 0;
  Budget& budget_;
  std::vector<Block*> blocks_;
  /// Young cells are in the blocks from `oldest_` to `newest_`, and the run is in `current_`.
  std::size_t oldest_ = 0;
  std::size_t current_ = 0;
  std::size_t newest_ = 0;
  /// The last block that the budget knows of.
  std::size_t paid_ = 0;
  std::vector<std::unique_ptr<void, Free>> chunks_;
  absl::flat_hash_set<std::uintptr_t> starts_;
  std::uintptr_t lowest_ = UINTPTR_MAX;
  std::uintptr_t highest_ = 0;
};

}  // namespace lmf::dependent
