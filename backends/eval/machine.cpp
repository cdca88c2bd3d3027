#include "machine.hpp"

#include <algorithm>

namespace lmf::eval {

using core::Operation;
using host::site_of;
using runtime::fields_of;
using runtime::has_kind;
using runtime::Kind;
using runtime::Site;

void Machine::define_globals(std::span<const Code* const> globals) {
  Value* top = stack();
  for (const Code* code : globals) {
    Value* words = allocate(2, top, 0);
    words[0] = runtime::header(Kind::Thunk, 1);
    words[1] = runtime::from_address(code);
    *top++ = runtime::from_address(words) + runtime::thunk_tag;
  }
}

Value Machine::force(Value delayed, Value* top, Site /*site*/) {
  delayed = runtime::resolve(delayed);
  if (!runtime::is_thunk(delayed)) return delayed;
  return enter(delayed, top, code_of(runtime::thunk_words(delayed)).source->span);
}

void Machine::refuse(Value thunk, Span span) {
  const Value* words = runtime::thunk_words(thunk);
  const Site site = site_of(span ? span : code_of(words).source->span);
  if (runtime::kind_of(words[0]) == Kind::Running) fail_cycle(site);
  stop(site);
}

Machine::Application Machine::apply(Value* frame, std::size_t count, Span span) {
  const Site site = site_of(span);
  while (true) {
    Value function = frame[count];
    if (has_kind(function, Kind::Partial)) {
      const std::span<Value> earlier = fields_of(function).subspan(1);
      std::copy_backward(frame, frame + count, frame + count + earlier.size());
      std::ranges::copy(earlier, frame);
      count += earlier.size();
      function = frame[count] = fields_of(function)[0];
    }
    if (!has_kind(function, Kind::Function)) fail_type("a function", site);
    const Code& code = code_of(runtime::object_words(function));
    if (count == code.arity) return {code.entry, 0};
    if (count < code.arity) return {nullptr, make_partial(frame, count, site)};

    // The extra arguments wait at the bottom of the frame, under a call with the others.
    std::rotate(frame, frame + code.arity, frame + count);
    count -= code.arity;
    if (must_stop(frame + count)) stop(site);
    frame[count] = code.entry->run(code.entry, frame + count, *this);
  }
}

Value Machine::make_partial(Value* frame, std::size_t count, Site site) {
  Value* words = allocate(count + 2, frame + count + 1, site);
  words[0] = runtime::header(Kind::Partial, count + 1);
  words[1] = frame[count];
  std::copy_n(frame, count, words + 2);
  return runtime::from_address(words);
}

std::int64_t Machine::number(Value value, core::Sort sort, Site site) {
  if (sort == core::Sort::Bool) return value == runtime::true_value ? 1 : 0;
  if (!runtime::is_integer(value)) fail_type("an integer", site);
  return runtime::integer_value(value);
}

Value Machine::calculate(Operation operation, Value left, Value right, Value* top, Site site) {
  const core::OperationInfo& about = core::info(operation);
  const std::int64_t second = number(right, about.operands, site);
  const auto result = core::fold(operation, number(left, about.operands, site), second);
  if (!result) {
    // Nothing overflows with 0 on the right, but for a negation, whose operand is on the left.
    fail(
        second == 0 && about.arity == 2 ? core::message::division_by_zero : core::message::overflow,
        site);
  }
  return about.result == core::Sort::Bool ? runtime::boolean(*result != 0)
                                          : make_integer(*result, top, site);
}

Value Machine::operate(const Operate& node, Value* frame) {
  const Site site = site_of(node.span);
  if (node.operation == Operation::NoMatch) fail(core::message::no_match, site);
  const Value left = frame[node.left];
  const Value right = node.right_is_constant ? node.constant : frame[node.right];
  Value* const top = frame + node.live;
  switch (node.operation) {
    case Operation::Concat: return concat(left, right, top, site);
    case Operation::Overwrite: return overwrite(left, right, top, site);
    case Operation::Bytes: return bytes(left, top, site);
    case Operation::FromBytes: return from_bytes(left, top, site);
    case Operation::Same: return runtime::boolean(same(left, right, top, site));
    case Operation::NewRef: return make_ref(left, top, site);
    case Operation::ReadRef:
    case Operation::WriteRef:
      if (!has_kind(left, Kind::Ref)) fail_type("a reference", site);
      if (node.operation == Operation::ReadRef) return fields_of(left)[0];
      heap.assign(left, right);
      return runtime::unit_value;
    case Operation::FailWith: fail_with(left, right, site);
    case Operation::Fail:
      if (!has_kind(left, Kind::String)) fail_type("a string", site);
      fail(runtime::string_value(left), site);
    default: return calculate(node.operation, left, right, top, site);
  }
}

bool Machine::compare(const Operate& node, const Value* frame) {
  const Value right = node.right_is_constant ? node.constant : frame[node.right];
  return calculate(node.operation, frame[node.left], right, nullptr, site_of(node.span)) ==
         runtime::true_value;
}

void Machine::locate_field(const Project& node, Value subject) {
  const Site site = site_of(node.span);
  if (node.label) {
    node.index = static_cast<std::uint32_t>(find_field(subject, node.label.text(), site));
  } else if (!has_kind(subject, Kind::Data) || node.index >= fields_of(subject).size()) {
    fail_type("a longer tuple", site);
  }
  node.header = *runtime::object_words(subject);
}

void Machine::fill_group(const AllocateGroup& node, Value* frame) {
  Value* const first = allocate(node.words, frame + node.live, site_of(node.span));
  Value* words = first;
  for (const Allocate& member : node.members) {
    frame[member.target] = runtime::from_address(words) + member.tag;
    words += runtime::word_count(member.header);
  }
  words = first;
  for (const Allocate& member : node.members) {
    *words++ = member.header;
    *words++ = runtime::from_address(member.code);
    for (const Slot field : member.fields) *words++ = frame[field];
  }
}

}  // namespace lmf::eval
