#pragma once

#include <span>

#include "lmf/host/host.hpp"
#include "nodes.hpp"

namespace lmf::eval {

class Stepper;

/// The state of a running program, and the work of nodes that is too rare to specialize.
class Machine final : public runtime::Runtime {
 public:
  using Runtime::Runtime;

  /// For the nodes that show reductions.
  Stepper* stepper = nullptr;

  /// Puts a thunk for each top-level value at the bottom of the stack.
  void define_globals(std::span<const Code* const> globals);

  Value force(Value delayed, Value* top, runtime::Site site) override;

  /// Evaluates a thunk that has no value yet.
  [[gnu::always_inline]] Value enter(Value thunk, Value* top, Span span) {
    Value* const words = runtime::thunk_words(thunk);
    const Value head = words[0];
    const Code& code = code_of(words);
    if (must_stop(top) || runtime::kind_of(head) == runtime::Kind::Running) refuse(thunk, span);
    // From here on only the frame holds what the thunk captured, and for no longer than it must.
    words[0] = runtime::header(runtime::Kind::Running, 1);
    top[0] = thunk;
    for (std::size_t i = 1; i < runtime::field_count(head); ++i) top[i] = words[i + 1];
    const Value result = code.entry->run(code.entry, top + 1, *this);
    heap.update(top[0], result);
    return result;
  }

  /// What is left to do of a call: to enter a function, or if that is null, nothing.
  struct Application {
    const Node* entry;
    Value result;
  };
  /// Applies the function at `frame[count]` to the values before it, whatever its arity. Leaves
  /// the last call to the caller, with its frame ready, so that it can be a tail call.
  Application apply(Value* frame, std::size_t count, Span span);

  Value operate(const Operate& node, Value* frame);
  /// For `Equal`, `Less` or `LessEqual`.
  bool compare(const Operate& node, const Value* frame);
  /// Fills in the node's memory of where its field is in `subject`.
  void locate_field(const Project& node, Value subject);
  void fill_group(const AllocateGroup& node, Value* frame);

 private:
  [[noreturn]] void refuse(Value thunk, Span span);
  Value make_partial(Value* frame, std::size_t count, runtime::Site site);
  std::int64_t number(Value value, core::Sort sort, runtime::Site site);
  Value calculate(core::Operation operation, Value left, Value right, Value* top,
                  runtime::Site site);
};

}  // namespace lmf::eval
