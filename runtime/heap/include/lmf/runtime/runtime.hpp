// The services that a running program needs, whichever backend runs it.
#pragma once

#include <atomic>
#include <csetjmp>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "lmf/runtime/heap.hpp"

namespace lmf::runtime {

/// A place in the source, in whatever form the backend can turn back into one. 0 is nowhere.
using Site = std::uint64_t;

struct Failure {
  std::string message;
  std::string hint;
  Site site = 0;
};

struct Limits {
  HeapOptions heap;
  /// For the native stack and the stack of values together.
  std::size_t stack_bytes = std::size_t{512} << 20;
  /// The most references that may be alive at once, if there is a limit.
  std::optional<std::size_t> refs;
};

/// How many delays and references are looked into to show one value, which may have no end.
inline constexpr std::size_t shown_indirections = 100'000;

/// What a running program needs beside its code: a heap, a stack and a way to fail.
///
/// The roots are a stack of values, from `stack()` up to the `top` that is passed to whatever may
/// collect; every word in between is a valid value. It shares one mapping with the native stack,
/// which grows down to meet it, so one comparison guards both.
class Runtime {
 public:
  /// Code may write `frame_words` above the `top` at which it last checked the stack. Whoever
  /// sets `interrupted` stops the program.
  Runtime(const Limits& limits, std::span<const Constructor> constructors, std::size_t frame_words,
          const std::atomic<bool>& interrupted);
  Runtime(const Runtime&) = delete;
  Runtime& operator=(const Runtime&) = delete;
  virtual ~Runtime() = default;

  Heap heap;
  const std::span<const Constructor> constructors;
  /// For text that must outlive a call that may fail.
  std::string scratch;

  Value* stack() const { return stack_.begin(); }
  std::size_t stack_words() const { return stack_.size(); }
  /// The bytes that must stay free between the two stacks.
  static std::size_t headroom_for(std::size_t frame_words);

  /// Runs `work` on the program's stack. All that follows may be called only from within it.
  std::optional<Failure> run(const std::function<void()>& work);

  /// Ends `run` at once, however deep the stack is. No destructor runs on the way.
  [[noreturn]] void fail(std::string_view message, Site site, std::string_view hint = {});
  /// `message` is a string, after which the failure shows `culprit`.
  [[noreturn]] void fail_with(Value message, Value culprit, Site site);
  [[noreturn]] void fail_cycle(Site site);
  /// Only core that no type system has seen can come to this.
  [[noreturn]] void fail_type(const char* expected, Site site);
  /// For when `must_stop` holds.
  [[noreturn]] void stop(Site site);

  bool is_interrupted() const { return interrupted_.load(std::memory_order_relaxed); }
  /// To be asked before each call that takes stack.
  [[gnu::always_inline]] bool must_stop(const Value* top) const {
    return stack_pointer() < from_address(top) + headroom_ || is_interrupted();
  }

  /// Collects, so that the heap has room for `words`.
  void make_room(std::size_t words, Value* top, Site site);
  Value* allocate(std::size_t words, Value* top, Site site) {
    if (!heap.has_room(words)) make_room(words, top, site);
    return heap.take(words);
  }

  /// The value of what may be a thunk. The backend knows how to run its code.
  virtual Value force(Value delayed, Value* top, Site site) = 0;

  // The operations that are too long to repeat in each backend. They keep their own operands
  // alive, above `top`.
  Value make_integer(std::int64_t number, Value* top, Site site);
  /// `text` is not in the heap.
  Value make_string(std::string_view text, Value* top, Site site);
  Value concat(Value left, Value right, Value* top, Site site);
  Value bytes(Value string, Value* top, Site site);
  Value from_bytes(Value list, Value* top, Site site);
  /// A copy of `record` that has the fields of `changes`.
  Value overwrite(Value record, Value changes, Value* top, Site site);
  Value make_ref(Value content, Value* top, Site site);
  /// Equality by structure, and for references by identity.
  bool same(Value left, Value right, Value* top, Site site);
  /// The place of the field `label` among those of `record`.
  std::size_t find_field(Value record, std::string_view label, Site site);
  /// Forces `delayed`, and as much of what is in it as will be shown.
  Value force_for_showing(Value delayed, Value* top);

 private:
  [[gnu::always_inline]] static Value stack_pointer() {
#ifdef __x86_64__
    // Asking for the frame's address would make every caller keep a frame pointer.
    Value pointer = 0;
    asm("mov %%rsp, %0" : "=r"(pointer));
    return pointer;
#else
    return from_address(__builtin_frame_address(0));
#endif
  }

  void run_here(const std::function<void()>& work);
  void push(Value*& top, Value value, Site site);
  bool push_field_pairs(Value left, Value right, Value*& top, Site site);

  std::size_t headroom_;
  const std::atomic<bool>& interrupted_;
  Limits limits_;
  Mapping stack_;
  /// No fewer than are alive.
  std::size_t refs_ = 0;
  std::optional<Failure> failure_;
  std::jmp_buf escape_;
};

/// `text` as a string literal.
std::string quoted(std::string_view text);

/// `value` as `.nri` writes it. What has not been evaluated, or comes after `budget` parts, is
/// `...`. As an `operand`, it gets parentheses if it needs them.
std::string show(Value value, std::span<const Constructor> constructors, bool operand = false,
                 std::size_t budget = SIZE_MAX);

/// How a syntax writes the values on which syntaxes most differ. The names of constructors, the
/// Booleans among them, are in their table.
struct Notation {
  struct Brackets {
    const char* open;
    const char* separator;
    const char* close;
  };
  const char* unit = "()";
  const char* function = "<function>";
  const char* stream = "<stream>";
  const char* empty_list = "[]";
  Brackets tuple = {"(", ", ", ")"};
  /// With no separator, the length stands in place of the elements.
  Brackets list = {"[", ", ", "]"};
  /// Null for `ref` as a constructor.
  const char* ref = nullptr;
};

/// With `are_words`, numbers are shown without a sign.
std::string show(Value value, std::span<const Constructor> constructors, const Notation& notation,
                 bool are_words = false);

}  // namespace lmf::runtime
