// The code of the nodes. Each function ends in a tail call, so none may have a local whose address
// escapes. What is rare is a tail call too, which spares the common path from saving registers.
#include "nodes.hpp"

#include "machine.hpp"
#include "stepper.hpp"

namespace lmf::eval {
namespace {

using core::Operation;
using host::site_of;
using runtime::is_small;
using runtime::object_words;

/// Counts below this have code of their own; as a count, it stands for any other.
constexpr std::size_t many = 7;

template <class T>
const T& as(const Node* node) {
  return *static_cast<const T*>(node);
}

[[gnu::always_inline]] inline Value jump(const Node* to, Value* frame, Machine& machine) {
  return to->run(to, frame, machine);
}

template <bool Returns>
[[gnu::always_inline]] inline Value give(Value value, const Node* node, Value* frame,
                                         Machine& machine) {
  if (Returns) return value;
  frame[node->target] = value;
  return jump(node->next, frame, machine);
}

/// For code that serves both nodes that return and nodes that do not.
[[gnu::always_inline]] inline Value give_either(Value value, const Node* node, Value* frame,
                                                Machine& machine) {
  return node->next ? give<false>(value, node, frame, machine) : value;
}

/// `count`, as a constant where `Count` tells it, so that a loop over it unrolls.
template <std::size_t Count>
constexpr std::size_t known(std::size_t count) {
  return Count == many ? count : Count;
}

/// What `choose` gives for `count` as a template argument.
template <std::size_t Count = 0, class Choose>
auto for_count(std::size_t count, Choose choose) {
  if constexpr (Count < many) {
    if (count != Count) return for_count<Count + 1>(count, choose);
  }
  return choose.template operator()<Count>();
}

// Variables

template <bool Returns>
Value copy(const Node* node, Value* frame, Machine& machine) {
  return give<Returns>(frame[as<Load>(node).source], node, frame, machine);
}

template <bool Returns>
Value constant(const Node* node, Value* frame, Machine& machine) {
  return give<Returns>(as<Load>(node).constant, node, frame, machine);
}

template <bool Returns>
Value global(const Node* node, Value* frame, Machine& machine) {
  return give<Returns>(machine.stack()[as<Load>(node).source], node, frame, machine);
}

template <bool Returns>
[[gnu::noinline]] Value enter_thunk(const Node* node, Value* frame, Machine& machine) {
  // A function that ends by forcing has no more use for its frame.
  Value* const top = Returns ? frame : frame + node->live;
  const Value result = machine.enter(frame[as<Load>(node).source], top, node->span);
  return give<Returns>(result, node, frame, machine);
}

template <bool Returns>
Value force(const Node* node, Value* frame, Machine& machine) {
  Value value = frame[as<Load>(node).source];
  if (runtime::is_thunk(value)) {
    value = *runtime::thunk_words(value);
    if (runtime::is_header(value)) return enter_thunk<Returns>(node, frame, machine);
  }
  return give<Returns>(value, node, frame, machine);
}

template <std::size_t Count>
Value unpack(const Node* node, Value* frame, Machine& machine) {
  Value* const closure = frame + as<Load>(node).source;
  const Value* words = object_words(*closure);
  const std::size_t count = known<Count>(runtime::field_count(*words) - 1);
  for (std::size_t i = 0; i < count; ++i) closure[i + 1] = words[i + 2];
  return jump(node->next, frame, machine);
}

// Primitives

[[gnu::noinline]] Value primitive(const Node* node, Value* frame, Machine& machine) {
  return give_either(machine.operate(as<Operate>(node), frame), node, frame, machine);
}

/// For arithmetic on other than small integers, or with other than a small result.
[[gnu::noinline]] Value unusual_arithmetic(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Operate>(node);
  if (!self.otherwise) return primitive(node, frame, machine);
  // This is ahead of need, and its operands may be thunks. If they have values by now, try again.
  const Value left = frame[self.left];
  const Value right = frame[self.right];
  frame[self.left] = runtime::resolve(left);
  frame[self.right] = runtime::resolve(right);
  const bool changed = frame[self.left] != left || frame[self.right] != right;
  return jump(changed ? node : self.otherwise, frame, machine);
}

template <bool Constant>
[[gnu::always_inline]] inline Value right_operand(const Operate& node, const Value* frame) {
  return Constant ? node.constant : frame[node.right];
}

/// `divisor` is positive.
template <bool Constant>
[[gnu::always_inline]] inline std::int64_t quotient(std::int64_t dividend, std::int64_t divisor,
                                                    const Operate& node) {
  __extension__ using Wide = unsigned __int128;
  if (Constant && dividend >> 32 == 0 && node.reciprocal != 0) [[likely]] {
    return static_cast<std::int64_t>(Wide{node.reciprocal} * static_cast<Value>(dividend) >> 64);
  }
  return dividend / divisor;
}

/// Works on the words as they are: each is twice its number, plus one.
template <Operation O, bool Constant, bool Returns>
Value arithmetic(const Node* node, Value* frame, Machine& machine) {
  const auto left = static_cast<std::int64_t>(frame[as<Operate>(node).left]);
  const auto right = static_cast<std::int64_t>(right_operand<Constant>(as<Operate>(node), frame));
  if (!is_small(Constant ? left : left & right)) [[unlikely]] {
    return unusual_arithmetic(node, frame, machine);
  }
  std::int64_t result = 0;
  bool usual = true;
  if constexpr (O == Operation::Add) {
    usual = !__builtin_add_overflow(left, right - 1, &result);
  } else if constexpr (O == Operation::Subtract) {
    usual = !__builtin_sub_overflow(left, right - 1, &result);
  } else if constexpr (O == Operation::Multiply) {
    usual = !__builtin_mul_overflow(left >> 1, right - 1, &result);
    result |= 1;
  } else if (usual = right > 1; usual) {
    const std::int64_t dividend = left >> 1;
    const std::int64_t divisor = right >> 1;
    const std::int64_t times = quotient<Constant>(dividend, divisor, as<Operate>(node));
    result = runtime::small(O == Operation::Divide ? times : dividend - times * divisor);
  }
  if (!usual) [[unlikely]] {
    return unusual_arithmetic(node, frame, machine);
  }
  return give<Returns>(result, node, frame, machine);
}

template <bool Returns>
Value read_ref(const Node* node, Value* frame, Machine& machine) {
  const Value ref = frame[as<Operate>(node).left];
  if (!runtime::has_kind(ref, runtime::Kind::Ref)) return primitive(node, frame, machine);
  return give<Returns>(object_words(ref)[1], node, frame, machine);
}

/// The collector need not hear of content that is no pointer.
template <bool Returns>
Value write_ref(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Operate>(node);
  const Value ref = frame[self.left];
  const Value content = self.right_is_constant ? self.constant : frame[self.right];
  if (!runtime::has_kind(ref, runtime::Kind::Ref) || runtime::is_pointer(content)) {
    return primitive(node, frame, machine);
  }
  object_words(ref)[1] = content;
  return give<Returns>(runtime::unit_value, node, frame, machine);
}

template <bool Returns>
Value same(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Operate>(node);
  const Value left = frame[self.left];
  const Value right = self.right_is_constant ? self.constant : frame[self.right];
  if (runtime::is_pointer(left) && runtime::is_pointer(right)) {
    return primitive(node, frame, machine);
  }
  return give<Returns>(runtime::boolean(left == right), node, frame, machine);
}

// Branches

/// Two jumps, where a choice of address would leave the processor with less to predict from.
[[gnu::always_inline]] inline Value branch(bool holds, const Operate& node, Value* frame,
                                           Machine& machine) {
  if (holds) {
    asm volatile("# holds");
    return jump(node.next, frame, machine);
  }
  return jump(node.otherwise, frame, machine);
}

[[gnu::noinline]] Value compare_large(const Node* node, Value* frame, Machine& machine) {
  return branch(machine.compare(as<Operate>(node), frame), as<Operate>(node), frame, machine);
}

template <Operation O, bool Constant>
Value compare(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Operate>(node);
  const auto left = static_cast<std::int64_t>(frame[self.left]);
  const auto right = static_cast<std::int64_t>(right_operand<Constant>(self, frame));
  if (!is_small(Constant ? left : left & right)) [[unlikely]] {
    return compare_large(node, frame, machine);
  }
  const bool holds = O == Operation::Equal  ? left == right
                     : O == Operation::Less ? left < right
                                            : left <= right;
  return branch(holds, self, frame, machine);
}

template <bool Constant>
Value identical(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Operate>(node);
  return branch(frame[self.left] == right_operand<Constant>(self, frame), self, frame, machine);
}

template <std::size_t Count>
Value match(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Match>(node);
  const Value subject = frame[self.subject];
  if (!runtime::is_object(subject) || *object_words(subject) != self.key) {
    return jump(self.otherwise, frame, machine);
  }
  Value* const fields = frame + self.target;
  const std::size_t count = known<Count>(runtime::field_count(self.key));
  for (std::size_t i = 0; i < count; ++i) fields[i] = object_words(subject)[i + 1];
  return jump(self.next, frame, machine);
}

Value choose(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Switch>(node);
  const std::uint32_t index =
      runtime::id_of(runtime::constructor_key(frame[self.subject])) - self.first_id;
  return jump(index < self.arms.size() ? self.arms[index] : self.next, frame, machine);
}

Value mismatch(const Node* node, Value* /*frame*/, Machine& machine) {
  machine.fail_type("a value that one of the arms takes", site_of(node->span));
}

[[gnu::noinline]] Value locate_and_project(const Node* node, Value* frame, Machine& machine) {
  machine.locate_field(as<Project>(node), frame[as<Project>(node).subject]);
  return jump(node, frame, machine);
}

template <bool Returns>
Value project(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Project>(node);
  const Value subject = frame[self.subject];
  if (!runtime::is_object(subject) || *object_words(subject) != self.header) [[unlikely]] {
    return locate_and_project(node, frame, machine);
  }
  return give<Returns>(object_words(subject)[self.index + 1], node, frame, machine);
}

// Allocation

[[gnu::noinline]] Value collect_and_allocate(const Node* node, Value* frame, Machine& machine) {
  const std::size_t words = runtime::word_count(as<Allocate>(node).header);
  machine.make_room(words, frame + node->live, site_of(node->span));
  return jump(node, frame, machine);
}

template <std::size_t Count, bool HasCode, bool Returns>
Value allocate(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Allocate>(node);
  constexpr std::size_t before_fields = HasCode ? 2 : 1;
  const std::size_t count = known<Count>(self.fields.size());
  if (!machine.heap.has_room(before_fields + count)) [[unlikely]] {
    return collect_and_allocate(node, frame, machine);
  }
  Value* const words = machine.heap.take(before_fields + count);
  const Slot* fields = self.fields.data();
  words[0] = self.header;
  if (HasCode) words[1] = runtime::from_address(self.code);
  for (std::size_t i = 0; i < count; ++i) words[before_fields + i] = frame[fields[i]];
  return give<Returns>(runtime::from_address(words) + (HasCode ? self.tag : 0), node, frame,
                       machine);
}

Value allocate_group(const Node* node, Value* frame, Machine& machine) {
  machine.fill_group(as<AllocateGroup>(node), frame);
  return jump(node->next, frame, machine);
}

// Calls

[[gnu::noinline]] Value stop(const Node* node, Value* /*frame*/, Machine& machine) {
  machine.stop(site_of(node->span));
}

template <std::size_t Count>
[[gnu::always_inline]] inline void make_moves(const Call& call, Value* frame) {
  const Move* moves = call.moves.data();
  if constexpr (Count == many) {
    Value* const spare = frame + call.live + call.argument_count + 1;
    for (std::size_t i = 0; i < call.moves.size(); ++i) spare[i] = frame[moves[i].from];
    for (std::size_t i = 0; i < call.moves.size(); ++i) frame[moves[i].to] = spare[i];
  } else if constexpr (Count > 0) {
    // Each value is read on the way in, and written on the way out.
    const Value value = frame[moves[Count - 1].from];
    make_moves<Count - 1>(call, frame);
    frame[moves[Count - 1].to] = value;
  }
}

/// Takes the frame of the callee, not of `node`.
[[gnu::noinline]] Value apply(const Node* node, Value* frame, Machine& machine) {
  const auto [entry, result] = machine.apply(frame, as<Call>(node).argument_count, node->span);
  return entry ? jump(entry, frame, machine) : result;
}

[[gnu::always_inline]] inline Value enter_unknown(Value function, const Call& call, Value* frame,
                                                  Machine& machine) {
  frame[call.argument_count] = function;
  if (runtime::has_kind(function, runtime::Kind::Function)) [[likely]] {
    const Code& code = code_of(object_words(function));
    if (code.arity == call.argument_count) [[likely]] {
      return jump(code.entry, frame, machine);
    }
  }
  return apply(&call, frame, machine);
}

template <std::size_t Count, bool Known, bool Tail>
Value call(const Node* node, Value* frame, Machine& machine) {
  const auto& self = as<Call>(node);
  Value* const base = Tail ? frame : frame + self.base;
  if (Tail ? machine.is_interrupted() : machine.must_stop(base)) [[unlikely]] {
    return stop(node, frame, machine);
  }
  const Value function = Known ? 0 : frame[self.function];
  make_moves<Count>(self, frame);
  const Value result =
      Known ? jump(self.callee, base, machine) : enter_unknown(function, self, base, machine);
  return give<Tail>(result, node, frame, machine);
}

Value call_native(const Node* node, Value* frame, Machine& machine) {
  const Value result = host::call_native(machine, *as<CallNative>(node).native, frame + node->live,
                                         site_of(node->span));
  return give<false>(result, node, frame, machine);
}

Value trace(const Node* node, Value* frame, Machine& machine) {
  machine.stepper->show(*as<Trace>(node).step, frame);
  return jump(node->next, frame, machine);
}

template <Operation O>
Runs arithmetic_for(bool constant) {
  return constant ? Runs{arithmetic<O, true, false>, arithmetic<O, true, true>}
                  : Runs{arithmetic<O, false, false>, arithmetic<O, false, true>};
}

template <Operation O>
Run compare_for(bool constant) {
  return constant ? compare<O, true> : compare<O, false>;
}

}  // namespace

Runs run::copy() { return {eval::copy<false>, eval::copy<true>}; }
Runs run::constant() { return {eval::constant<false>, eval::constant<true>}; }
Runs run::global() { return {eval::global<false>, eval::global<true>}; }
Runs run::force() { return {eval::force<false>, eval::force<true>}; }
Runs run::primitive() { return {eval::primitive, eval::primitive}; }
Runs run::project() { return {eval::project<false>, eval::project<true>}; }
Run run::choose() { return eval::choose; }
Run run::mismatch() { return eval::mismatch; }
Run run::allocate_group() { return eval::allocate_group; }
Run run::call_native() { return eval::call_native; }
Run run::trace() { return eval::trace; }

Runs run::arithmetic(Operation operation, bool right_is_constant) {
  switch (operation) {
    case Operation::Add: return arithmetic_for<Operation::Add>(right_is_constant);
    case Operation::Subtract: return arithmetic_for<Operation::Subtract>(right_is_constant);
    case Operation::Multiply: return arithmetic_for<Operation::Multiply>(right_is_constant);
    case Operation::Divide: return arithmetic_for<Operation::Divide>(right_is_constant);
    case Operation::Remainder: return arithmetic_for<Operation::Remainder>(right_is_constant);
    case Operation::ReadRef: return {read_ref<false>, read_ref<true>};
    case Operation::WriteRef: return {write_ref<false>, write_ref<true>};
    case Operation::Same: return {same<false>, same<true>};
    default: return primitive();
  }
}

Run run::compare(Operation operation, bool right_is_constant) {
  switch (operation) {
    case Operation::Less: return compare_for<Operation::Less>(right_is_constant);
    case Operation::LessEqual: return compare_for<Operation::LessEqual>(right_is_constant);
    default: return right_is_constant ? identical(true) : eval::compare<Operation::Equal, false>;
  }
}

Run run::identical(bool right_is_constant) {
  return right_is_constant ? eval::identical<true> : eval::identical<false>;
}

Run run::unpack(std::size_t captures) {
  return for_count(captures, []<std::size_t Count>() -> Run { return eval::unpack<Count>; });
}

Run run::match(std::size_t fields) {
  return for_count(fields, []<std::size_t Count>() -> Run { return eval::match<Count>; });
}

Runs run::allocate(const Allocate& node) {
  return for_count(node.fields.size(), [&]<std::size_t Count>() {
    using eval::allocate;
    return node.code ? Runs{allocate<Count, true, false>, allocate<Count, true, true>}
                     : Runs{allocate<Count, false, false>, allocate<Count, false, true>};
  });
}

Run run::call(const Call& node, bool known, bool tail) {
  return for_count(node.moves.size(), [=]<std::size_t Count>() -> Run {
    using eval::call;
    if (known) return tail ? call<Count, true, true> : call<Count, true, false>;
    return tail ? call<Count, false, true> : call<Count, false, false>;
  });
}

}  // namespace lmf::eval
