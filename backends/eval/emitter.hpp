#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lmf/arena.hpp"
#include "nodes.hpp"

namespace lmf::eval {

/// Where a value is to be found, and what is known about it.
struct Operand {
  enum class Kind : std::uint8_t { Unknown, Local, Constant, Global };

  static Operand local(Slot slot) { return {Kind::Local, false, slot}; }
  static Operand constant(Value value) { return {Kind::Constant, true, 0, value}; }

  bool is_local() const { return kind == Kind::Local; }
  bool is_constant() const { return kind == Kind::Constant; }

  Kind kind = Kind::Unknown;
  /// Whether it is sure not to be a thunk.
  bool evaluated = false;
  /// In the frame or, for a global, at the bottom of the stack.
  Slot slot = 0;
  Value value = 0;
  /// If it is a known function.
  const Code* code = nullptr;
  /// Whether its slot may be cleared once it has been read.
  bool read_once = false;
};

/// Pointers in nodes that are yet to be set, all to one node.
using Links = std::vector<const Node**>;

/// Makes the nodes of one function in the order in which they run, and keeps track of its frame.
/// A method that takes a `base` frees the slots from there on, and leaves its result in the first.
class Emitter {
 public:
  Emitter(Arena& arena, const Node** entry, Slot filled)
      : arena_(arena), open_{entry}, depth_(filled), frame_size_(filled) {}

  /// How many slots hold values.
  Slot depth() const { return depth_; }
  void set_depth(Slot depth);
  Slot frame_size() const { return frame_size_; }

  /// Appends a node, to be followed by the next one that is appended.
  template <class T, class... Fields>
  T* add(Run run, Span span, Fields... fields) {
    T* node = arena_.make<T>(Node{run, nullptr, 0, depth_, span}, fields...);
    append(*node);
    return node;
  }

  /// Appends a node that has a value.
  template <class T, class... Fields>
  Operand produce(Runs runs, Slot base, Span span, Fields... fields) {
    return result_of(*add<T>(runs.storing, span, fields...), runs.returning, base);
  }

  /// Ends the current path, and adds its loose ends to `links`.
  void leave(Links& links);
  /// Goes on from `links` as well.
  void resume(Links links);

  /// The slots that nothing will read again, and that the next call or force is to clear.
  std::vector<Slot> dead;
  void mark_dead(Slot slot);
  /// Forgets what was in the slots from `base` on, and counts the first as filled anew.
  void refill(Slot base);

  /// The slot of `operand`, which gets a new one if it has none, for the next node to read.
  Slot in_slot(const Operand& operand);
  void store(const Operand& operand, Slot target);
  void give_result(const Operand& operand);
  /// Replaces a delay by its value, in the same slot.
  Operand force(Operand delayed, Span span);

  /// `right` is ignored if the operation is unary. With `bail_out`, the operands may be delays,
  /// and a link is added there for when the result cannot be had at once.
  Operand operate(core::Operation operation, Operand left, Operand right, Slot base, Span span,
                  Links* bail_out = nullptr);
  /// Goes on where the comparison holds, and adds a link to `otherwise` for where it does not.
  /// `Same` compares two words, and so is only for constructors without fields.
  void test(core::Operation operation, Operand left, Operand right, Span span, Links& otherwise);

  Operand allocate(Value header, const Code* code, std::span<const Operand> fields, Slot base,
                   Span span);
  /// The fields of a node that allocates `header`.
  Allocate allocation(Value header, const Code* code, std::span<const Operand> fields);

  /// The last of `operands` is the function, if that is not `known`. A `base` of 0 with `tail`
  /// reuses the frame. The caller sets the callee.
  Call* call(std::span<const Operand> operands, bool known, bool tail, Slot base, Span span);

 private:
  void append(Node& node);
  void aim_last_node(std::span<Slot> sources, Slot base);
  Operand result_of(Node& node, Run returning, Slot base);
  /// Whether the value in `slot` comes from the last node.
  bool is_fresh(Slot slot) const { return last_ && last_->target == slot; }
  Operate operands_of(core::Operation operation, const Operand& left, const Operand& right,
                      bool constant_allowed);

  Arena& arena_;
  Links open_;
  Slot depth_;
  Slot frame_size_;
  /// The node that has just produced a value, if it is the only way to get here.
  Node* last_ = nullptr;
  Run last_returning_ = nullptr;
};

}  // namespace lmf::eval
