#include "lmf/runtime/runtime.hpp"

#include <pthread.h>

#include <algorithm>
#include <new>
#include <ranges>

namespace lmf::runtime {
namespace {

/// For the collector, for primitives, and for what the system keeps on a thread's stack.
constexpr std::size_t native_reserve = std::size_t{512} << 10;
/// The stack takes at most this part of the address space, and leaves the rest to the heap.
constexpr std::size_t stack_share = 4;
constexpr std::size_t page_size = std::size_t{64} << 10;

constexpr std::string_view heap_exhausted = "out of memory: the heap is exhausted";
constexpr std::string_view heap_hint = "`--max-heap` sets its size";

}  // namespace

Runtime::Runtime(const Limits& limits, std::span<const Constructor> constructors,
                 std::size_t frame_words, const std::atomic<bool>& interrupted)
    : heap(limits.heap),
      constructors(constructors),
      headroom_(headroom_for(frame_words)),
      interrupted_(interrupted),
      limits_(limits) {
  // A cap on address space may refuse the whole stack; a smaller one only overflows sooner.
  for (std::size_t bytes = std::min(limits.stack_bytes, address_space() / stack_share); !stack_;
       bytes /= 4) {
    stack_ = Mapping(((headroom_ + bytes) / page_size + 1) * (page_size / sizeof(Value)));
    if (!stack_ && bytes == 0) throw std::bad_alloc();
  }
}

std::size_t Runtime::headroom_for(std::size_t frame_words) {
  return native_reserve + frame_words * sizeof(Value);
}

std::optional<Failure> Runtime::run(const std::function<void()>& work) {
  failure_.reset();
  auto task = [&] { run_here(work); };
  const auto start = [](void* argument) -> void* {
    (*static_cast<decltype(task)*>(argument))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, stack_.begin(), stack_.size() * sizeof(Value));
  pthread_t thread{};
  if (pthread_create(&thread, &attributes, start, &task) == 0) {
    pthread_join(thread, nullptr);
  } else {
    failure_ = {"cannot start a thread to run the program on"};
  }
  pthread_attr_destroy(&attributes);
  return std::move(failure_);
}

void Runtime::run_here(const std::function<void()>& work) {
  try {
    // Unwinding millions of frames takes seconds, and generated code has no tables for it.
    if (setjmp(escape_) == 0) work();
  } catch (const std::bad_alloc&) {
    failure_ = {"out of memory"};
  }
}

void Runtime::fail(std::string_view message, Site site, std::string_view hint) {
  failure_ = {std::string(message), std::string(hint), site};
  std::longjmp(escape_, 1);
}

void Runtime::fail_with(Value message, Value culprit, Site site) {
  constexpr std::size_t most_parts = 200;
  if (!has_kind(message, Kind::String)) fail_type("a string", site);
  scratch.assign(string_value(message)).append(": ");
  scratch.append(show(culprit, constructors, false, most_parts));
  fail(scratch, site);
}

void Runtime::fail_cycle(Site site) { fail("this value depends on itself", site); }

void Runtime::fail_type(const char* expected, Site site) {
  failure_ = {std::string("the program is ill-typed: this needs ") + expected, "", site};
  std::longjmp(escape_, 1);
}

void Runtime::stop(Site site) {
  if (is_interrupted()) fail("interrupted", site);
  fail("stack overflow: the stack is exhausted", site, "`--max-stack` sets its size");
}

void Runtime::make_room(std::size_t words, Value* top, Site site) {
  if (!heap.collect(words, {stack(), top})) fail(heap_exhausted, site, heap_hint);
}

Value Runtime::make_integer(std::int64_t number, Value* top, Site site) {
  if (fits_small(number)) return small(number);
  Value* words = allocate(2, top, site);
  words[0] = header(Kind::Integer, 1);
  words[1] = static_cast<Value>(number);
  return from_address(words);
}

Value Runtime::make_string(std::string_view text, Value* top, Site site) {
  const Value head = string_header(text.size());
  Value* words = allocate(word_count(head), top, site);
  words[0] = head;
  std::copy(text.begin(), text.end(), reinterpret_cast<char*>(words + 1));
  return from_address(words);
}

Value Runtime::concat(Value left, Value right, Value* top, Site site) {
  if (!has_kind(left, Kind::String) || !has_kind(right, Kind::String)) fail_type("strings", site);
  top[0] = left;
  top[1] = right;
  const Value head = string_header(string_value(left).size() + string_value(right).size());
  Value* words = allocate(word_count(head), top + 2, site);
  words[0] = head;
  char* end = reinterpret_cast<char*>(words + 1);
  for (const Value part : {top[0], top[1]}) end = std::ranges::copy(string_value(part), end).out;
  return from_address(words);
}

Value Runtime::bytes(Value string, Value* top, Site site) {
  constexpr std::size_t cell_words = 3;
  if (!has_kind(string, Kind::String)) fail_type("a string", site);
  top[0] = string;
  Value* cell = allocate(cell_words * string_value(string).size(), top + 1, site);
  Value list = nil_value;
  for (const char byte : std::views::reverse(string_value(top[0]))) {
    cell[0] = header(Kind::Data, 2, cons_id);
    cell[1] = small(static_cast<unsigned char>(byte));
    cell[2] = std::exchange(list, from_address(cell));
    cell += cell_words;
  }
  return list;
}

Value Runtime::from_bytes(Value list, Value* top, Site site) {
  scratch.clear();
  for (; list != nil_value; list = fields_of(list)[1]) {
    if (constructor_key(list) != header(Kind::Data, 2, cons_id)) fail_type("a list", site);
    const Value byte = fields_of(list)[0];
    if (!is_small(byte) || byte > small(UINT8_MAX)) fail("a byte is a number from 0 to 255", site);
    scratch += static_cast<char>(small_value(byte));
  }
  return make_string(scratch, top, site);
}

Value Runtime::overwrite(Value record, Value changes, Value* top, Site site) {
  if (!has_kind(record, Kind::Data) || !has_kind(changes, Kind::Data)) fail_type("records", site);
  const char* const* labels = constructors[id_of(*object_words(changes))].labels;
  if (!labels) fail_type("records", site);
  top[0] = record;
  top[1] = changes;
  const std::size_t size = word_count(*object_words(record));
  Value* words = allocate(size, top + 2, site);
  std::copy_n(object_words(top[0]), size, words);
  for (const Value field : fields_of(top[1]))
    words[1 + find_field(top[0], *labels++, site)] = field;
  return from_address(words);
}

Value Runtime::make_ref(Value content, Value* top, Site site) {
  top[0] = content;
  if (limits_.refs && refs_ >= *limits_.refs) {
    if (!heap.collect(2, {stack(), top + 1}, Heap::Extent::Full)) {
      fail(heap_exhausted, site, heap_hint);
    }
    refs_ = heap.surviving_refs();
    if (refs_ >= *limits_.refs) fail("heap overflow: too many references are alive", site);
  }
  ++refs_;
  Value* words = allocate(2, top + 1, site);
  words[0] = header(Kind::Ref, 1);
  words[1] = top[0];
  return from_address(words);
}

void Runtime::push(Value*& top, Value value, Site site) {
  if (must_stop(top)) stop(site);
  *top++ = value;
}

/// Returns false if the two were not made alike.
bool Runtime::push_field_pairs(Value left, Value right, Value*& top, Site site) {
  const Constructor& made = constructors[id_of(*object_words(left))];
  const bool alike = *object_words(left) == *object_words(right);
  if (!alike && made.shape != Shape::Record) return false;
  for (std::size_t i = fields_of(left).size(); i-- > 0;) {
    push(top, fields_of(left)[i], site);
    push(top, fields_of(right)[alike ? i : find_field(right, made.labels[i], site)], site);
  }
  return true;
}

bool Runtime::same(Value left, Value right, Value* top, Site site) {
  const Value* const bottom = top;
  push(top, left, site);
  push(top, right, site);
  while (top != bottom) {
    top[-2] = force(top[-2], top, site);
    right = force(top[-1], top, site);
    left = top[-2];
    top -= 2;
    if (left == right) continue;
    if (!is_object(left) || !is_object(right)) return false;
    const Kind kind = kind_of(*object_words(left));
    if (!has_kind(right, kind) || kind == Kind::Ref) return false;
    if (kind == Kind::Integer) {
      if (integer_value(left) != integer_value(right)) return false;
    } else if (kind == Kind::String) {
      if (string_value(left) != string_value(right)) return false;
    } else if (kind != Kind::Data) {
      fail_type("values that can be compared", site);
    } else if (!push_field_pairs(left, right, top, site)) {
      return false;
    }
  }
  return true;
}

std::size_t Runtime::find_field(Value record, std::string_view label, Site site) {
  if (has_kind(record, Kind::Data)) {
    const char* const* labels = constructors[id_of(*object_words(record))].labels;
    for (std::size_t i = 0; labels && i < fields_of(record).size(); ++i) {
      if (labels[i] == label) return i;
    }
  }
  fail_type("a record with that field", site);
}

Value Runtime::force_for_showing(Value delayed, Value* top) {
  Value* const result = top;
  push(top, force(delayed, top, 0), 0);
  const auto hides_values = [](const Constructor& made) {
    return made.has_lazy_fields && made.shape != Shape::Stream;
  };
  if (std::ranges::none_of(constructors, hides_values)) return *result;

  push(top, *result, 0);
  for (std::size_t budget = shown_indirections; top != result + 1 && budget > 0;) {
    --top;
    const Value value = force(*top, top, 0);
    if (has_kind(value, Kind::Data)) {
      const Constructor& made = constructors[id_of(*object_words(value))];
      if (made.has_lazy_fields) --budget;
      const std::size_t shown = made.shape == Shape::Stream ? 1 : fields_of(value).size();
      for (std::size_t i = shown; i-- > 0;) push(top, fields_of(value)[i], 0);
    } else if (has_kind(value, Kind::Ref)) {
      --budget;
      push(top, fields_of(value)[0], 0);
    }
  }
  return *result;
}

}  // namespace lmf::runtime
