// The tree that the evaluator walks.
//
// A function's variables and intermediate values live in the slots of its frame, which fill like
// a stack. A node reads slots, writes one, and jumps to the node after it; only calls and thunks
// come back. Each node points to code that is specialized for its shape.
#pragma once

#include <cstdint>
#include <span>

#include "lmf/core/expr.hpp"
#include "lmf/runtime/value.hpp"

namespace lmf {
struct NativeFunction;
}

namespace lmf::eval {

using runtime::Value;
using Slot = std::uint32_t;

class Machine;
struct Node;
struct Step;

/// Runs `node` and all after it, and gives the result of the function that they are part of.
using Run = Value (*)(const Node* node, Value* frame, Machine& machine);

struct Node {
  Run run;
  /// Null where the node's value is the function's result.
  const Node* next;
  /// Where its value goes.
  Slot target;
  /// How many slots hold values as it starts.
  Slot live;
  Span span;
};

/// A lambda or a delay. A function's frame starts with its arguments, then itself and what it
/// captured, if anything. A thunk's frame starts with what it captured.
struct Code {
  const Node* entry;
  /// 0 for a thunk.
  std::uint32_t arity;
  /// Whether its one closure is static, so that a call need not pass it.
  bool closed;
  /// Null for a primitive.
  core::Expr* source;
  /// The variable that it is bound to, if any.
  const core::Variable* variable;
  std::span<const core::Variable*> captures;
};

inline const Code& code_of(const Value* words) { return *runtime::as_address<Code>(words[1]); }

/// Takes a value from a slot, or from `constant`.
struct Load : Node {
  Slot source;
  Value constant;
};

/// A primitive or a test. Its last operand may be a constant.
struct Operate : Node {
  Slot left;
  Slot right;
  Value constant;
  /// Where a test goes if it fails. For arithmetic that is done ahead of need, where to go if it
  /// turns out not to be free.
  const Node* otherwise;
  core::Operation operation;
  bool right_is_constant;
  /// For dividing by a constant of 32 bits, 2 to the 64th over it, rounded up; otherwise 0.
  std::uint64_t reciprocal;
};

/// If `subject` was made by the constructor `key`, spreads its fields from `target` on.
struct Match : Node {
  Slot subject;
  Value key;
  const Node* otherwise;
};

/// Chooses among `arms` by the id of a constructor; `next` is for the others.
struct Switch : Node {
  Slot subject;
  std::uint32_t first_id;
  std::span<const Node*> arms;
};

/// Remembers where it last found its field.
struct Project : Node {
  Slot subject;
  mutable std::uint32_t index;
  mutable Value header;
  /// Empty for a tuple.
  Symbol label;
};

/// Makes data, a closure or a thunk.
struct Allocate : Node {
  Value header;
  /// Null for data.
  const Code* code;
  std::span<Slot> fields;
  /// Of the pointer to it.
  Value tag;
};

/// Makes closures and thunks that capture each other.
struct AllocateGroup : Node {
  std::span<Allocate> members;
  std::size_t words;
};

struct Move {
  Slot from;
  Slot to;
};

/// Makes its moves all at once, which puts the arguments at `base`, and enters the function.
struct Call : Node {
  /// Where the callee's frame starts: 0 for a tail call.
  Slot base;
  /// Unless the callee is known.
  Slot function;
  std::uint32_t argument_count;
  std::span<Move> moves;
  /// If it is known.
  const Node* callee;
};

struct CallNative : Node {
  const NativeFunction* native;
};

struct Trace : Node {
  const Step* step;
};

/// The code of a node that has a value, for where more follows and for where nothing does.
struct Runs {
  Run storing;
  Run returning;
};

/// Chooses the code for each shape of node.
namespace run {

Runs copy();
Runs constant();
/// `source` is the place of a top-level value at the bottom of the stack.
Runs global();
Runs force();
/// Spreads what the closure in `source` captured over the slots after it.
Run unpack(std::size_t captures);

/// Any primitive, slowly.
Runs primitive();
/// An `Operate` with the fastest code that there is for it. A constant must be a small integer.
Runs arithmetic(core::Operation operation, bool right_is_constant);
/// For `Equal`, `Less` or `LessEqual`.
Run compare(core::Operation operation, bool right_is_constant);
/// Whether two values are the same word.
Run identical(bool right_is_constant);
Run match(std::size_t fields);
Run choose();
/// Fails, for a value that no well-typed program could have brought here.
Run mismatch();
Runs project();

Runs allocate(const Allocate& node);
Run allocate_group();

Run call(const Call& node, bool known, bool tail);
Run call_native();
Run trace();

}  // namespace run
}  // namespace lmf::eval
