#include <algorithm>

#include "lmf/runtime/native.hpp"

namespace lmf::runtime::native {
namespace {

Limits with_two_stacks(Limits limits, const Image& image) {
  constexpr std::size_t largest = SIZE_MAX / 8;
  limits.stack_bytes =
      2 * std::min(limits.stack_bytes, largest) + Runtime::headroom_for(image.frame_words);
  return limits;
}

/// What `value` should have been, or null if it is that.
const char* unmet(Expected expected, Value value, std::size_t fields) {
  switch (expected) {
    case Expected::Integer: return is_integer(value) ? nullptr : "an integer";
    case Expected::String: return has_kind(value, Kind::String) ? nullptr : "a string";
    case Expected::Function: return has_kind(value, Kind::Function) ? nullptr : "a function";
    case Expected::Ref: return has_kind(value, Kind::Ref) ? nullptr : "a reference";
    case Expected::Fields:
      return has_kind(value, Kind::Data) && fields_of(value).size() >= fields ? nullptr
                                                                              : "a longer tuple";
    case Expected::Data:
      if (is_data(value)) return nullptr;
      break;
    case Expected::Arm: break;
  }
  return "a value that one of its arms matches";
}

}  // namespace

Machine::Machine(const Image& image, const Limits& limits,
                 std::span<const Constructor> constructors, const std::atomic<bool>& interrupted)
    : Runtime(with_two_stacks(limits, image), constructors, image.frame_words, interrupted),
      image_(image),
      state_(*image.state) {
  Value* const middle = stack() + stack_words() / 2;
  const std::size_t margin = headroom_for(image.frame_words) / sizeof(Value);
  state_.native_limit = from_address(middle + margin);
  state_.roots_limit = middle - std::min(margin, stack_words() / 2);
  state_.globals = stack();
  state_.machine = this;
}

Value Machine::evaluate(std::size_t entry) {
  if (entry == 0) {
    Value* top = stack();
    for (const Value code : image_.globals.all()) {
      Value* words = allocate(2, top, 0);
      words[0] = header(Kind::Thunk, 1);
      words[1] = code;
      *top++ = from_address(words) + thunk_tag;
    }
  }
  return force_for_showing(stack()[entry], stack() + image_.globals.count);
}

Value Machine::force(Value delayed, Value* top, Site site) {
  delayed = resolve(delayed);
  if (!is_thunk(delayed)) return delayed;
  publish_nursery();
  const Value result = image_.enter(top, delayed, site);
  heap.nursery.top = state_.nursery_top;
  return result;
}

void Machine::publish_nursery() {
  state_.nursery_top = heap.nursery.top;
  state_.nursery_start = heap.nursery_start();
  state_.nursery_limit = heap.nursery.limit;
}

Value lmf_collect(State* state, Value* top, Value words, Value /*unused*/, Site site) {
  return state->machine->serve([&] {
    state->machine->make_room(words, top, site);
    return unit_value;
  });
}

Value lmf_allocate(State* state, Value* top, Value words, Value /*unused*/, Site site) {
  return state->machine->serve(
      [&] { return from_address(state->machine->allocate(words, top, site)); });
}

Value lmf_force(State* state, Value* top, Value delayed, Value /*unused*/, Site site) {
  return state->machine->serve([&] { return state->machine->force(delayed, top, site); });
}

Value lmf_box(State* state, Value* top, Value number, Value /*unused*/, Site site) {
  return state->machine->serve(
      [&] { return state->machine->make_integer(static_cast<std::int64_t>(number), top, site); });
}

Value lmf_concat(State* state, Value* top, Value left, Value right, Site site) {
  return state->machine->serve([&] { return state->machine->concat(left, right, top, site); });
}

Value lmf_bytes(State* state, Value* top, Value string, Value /*unused*/, Site site) {
  return state->machine->serve([&] { return state->machine->bytes(string, top, site); });
}

Value lmf_from_bytes(State* state, Value* top, Value list, Value /*unused*/, Site site) {
  return state->machine->serve([&] { return state->machine->from_bytes(list, top, site); });
}

Value lmf_overwrite(State* state, Value* top, Value record, Value changes, Site site) {
  return state->machine->serve(
      [&] { return state->machine->overwrite(record, changes, top, site); });
}

Value lmf_same(State* state, Value* top, Value left, Value right, Site site) {
  return state->machine->serve(
      [&] { return boolean(state->machine->same(left, right, top, site)); });
}

Value lmf_new_ref(State* state, Value* top, Value content, Value /*unused*/, Site site) {
  return state->machine->serve([&] { return state->machine->make_ref(content, top, site); });
}

Value lmf_primitive(State* state, Value* top, Value number, Value /*unused*/, Site site) {
  return state->machine->serve([&] { return state->machine->call_primitive(number, top, site); });
}

Value lmf_unbox(State* /*state*/, Value* /*top*/, Value integer, Value /*unused*/, Site /*site*/) {
  return static_cast<Value>(integer_value(integer));
}

Value lmf_assign(State* state, Value* /*top*/, Value ref, Value content, Site /*site*/) {
  state->machine->heap.assign(ref, content);
  return unit_value;
}

Value lmf_update(State* state, Value* /*top*/, Value thunk, Value result, Site /*site*/) {
  state->machine->heap.update(thunk, result);
  return result;
}

Value lmf_field(State* state, Value* /*top*/, Value record, Value label, Site site) {
  const std::size_t index = state->machine->find_field(record, string_value(label), site);
  return fields_of(record)[index];
}

/// `demand` is an `Expected`, and above its byte a number of fields.
Value lmf_expect(State* state, Value* /*top*/, Value value, Value demand, Site site) {
  const char* missing = unmet(static_cast<Expected>(demand & 0xff), value, demand >> 8);
  if (missing) state->machine->fail_type(missing, site);
  return unit_value;
}

Value lmf_fail(State* state, Value* /*top*/, Value message, Value /*unused*/, Site site) {
  state->machine->fail(string_value(message), site);
}

Value lmf_fail_with(State* state, Value* /*top*/, Value message, Value culprit, Site site) {
  state->machine->fail_with(message, culprit, site);
}

Value lmf_cycle(State* state, Value* /*top*/, Value /*unused*/, Value /*unused*/, Site site) {
  state->machine->fail_cycle(site);
}

Value lmf_stop(State* state, Value* /*top*/, Value /*unused*/, Value /*unused*/, Site site) {
  state->machine->stop(site);
}

}  // namespace lmf::runtime::native
