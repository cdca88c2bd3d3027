// How values look while a program runs. Generated code relies on every bit of this.
//
// A value is one word, and its low bits say what it is:
//
//   xx1  an integer of 63 bits
//   000  the address of an object
//   100  the address of a thunk, plus 4
//   010  a constructor without fields, whose id is the upper half
//
// An object is a header and then its fields. A header ends in 110, so it is never taken for a
// value: a thunk that has been evaluated, like an object that has been moved, has the value that
// stands for it in place of its header.
//
// The collector leaves alone any address outside the heap. So a field may point to code, and
// constants may be static objects, as long as they point to nothing in the heap.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace lmf::runtime {

using Value = std::uint64_t;

enum class Kind : std::uint8_t {
  /// The fields of the constructor that the header's id names.
  Data,
  /// A word for the backend to find the code by, then the captured values.
  Function,
  /// A `Function`, then fewer arguments than it takes.
  Partial,
  /// Laid out like a `Function`.
  Thunk,
  /// A thunk under evaluation. Only the word for its code remains.
  Running,
  /// The content. The header's id belongs to the collector.
  Ref,
  /// One that needs all 64 bits. Any other is never boxed.
  Integer,
  /// Bytes. The header has their number in place of a field count and an id.
  String,
};

inline constexpr Value tag_mask = 7;
inline constexpr Value constant_tag = 2;
inline constexpr Value thunk_tag = 4;
inline constexpr Value header_tag = 6;

constexpr bool is_small(Value value) { return (value & 1) != 0; }
constexpr bool is_object(Value value) { return (value & tag_mask) == 0; }
constexpr bool is_thunk(Value value) { return (value & tag_mask) == thunk_tag; }
/// An object or a thunk.
constexpr bool is_pointer(Value value) { return (value & 3) == 0; }
constexpr bool is_header(Value word) { return (word & tag_mask) == header_tag; }

constexpr Value small(std::int64_t number) { return static_cast<Value>(number) << 1 | 1; }
constexpr std::int64_t small_value(Value value) { return static_cast<std::int64_t>(value) >> 1; }
constexpr bool fits_small(std::int64_t number) { return small_value(small(number)) == number; }

constexpr Value constant(std::uint32_t id) { return Value{id} << 32 | constant_tag; }
/// Every program numbers these three constructors first, and then those of lists.
inline constexpr Value false_value = constant(0);
inline constexpr Value true_value = constant(1);
inline constexpr Value unit_value = constant(2);
inline constexpr Value nil_value = constant(3);
inline constexpr std::uint32_t cons_id = 4;
constexpr Value boolean(bool truth) { return truth ? true_value : false_value; }

/// From the low end: the tag, 3 bits of kind, 26 of field count and 32 of id.
constexpr Value header(Kind kind, std::size_t fields, std::uint32_t id = 0) {
  return Value{id} << 32 | fields << 6 | static_cast<Value>(kind) << 3 | header_tag;
}
constexpr Value string_header(std::size_t bytes) { return header(Kind::String, bytes); }
constexpr Kind kind_of(Value header) { return static_cast<Kind>(header >> 3 & 7); }
constexpr std::size_t field_count(Value header) { return static_cast<std::uint32_t>(header) >> 6; }
constexpr std::size_t byte_count(Value header) { return header >> 6; }
/// Of a header, or of a constructor without fields.
constexpr std::uint32_t id_of(Value word) { return static_cast<std::uint32_t>(word >> 32); }

/// The size of an object, with its header.
constexpr std::size_t word_count(Value header) {
  return 1 + (kind_of(header) == Kind::String ? (byte_count(header) + 7) / 8 : field_count(header));
}

template <class T>
T* as_address(Value word) {
  return reinterpret_cast<T*>(word);  // NOLINT(performance-no-int-to-ptr)
}
inline Value from_address(const void* address) { return reinterpret_cast<Value>(address); }

/// The words of an object, the header first.
inline Value* object_words(Value object) { return as_address<Value>(object); }
inline Value* thunk_words(Value thunk) { return as_address<Value>(thunk - thunk_tag); }

inline bool has_kind(Value value, Kind kind) {
  return is_object(value) && kind_of(*object_words(value)) == kind;
}
inline std::span<Value> fields_of(Value object) {
  return {object_words(object) + 1, field_count(*object_words(object))};
}
/// A word that two values share when one constructor made them.
inline Value constructor_key(Value value) {
  return is_object(value) ? *object_words(value) : value;
}
inline bool is_data(Value value) {
  return (value & tag_mask) == constant_tag || has_kind(value, Kind::Data);
}
inline bool is_integer(Value value) { return is_small(value) || has_kind(value, Kind::Integer); }

inline std::int64_t integer_value(Value value) {
  return is_small(value) ? small_value(value) : static_cast<std::int64_t>(object_words(value)[1]);
}
inline std::string_view string_value(Value string) {
  return {as_address<const char>(string + sizeof(Value)), byte_count(*object_words(string))};
}

/// The value of a thunk that has been evaluated; anything else as it is.
inline Value resolve(Value value) {
  return is_thunk(value) && !is_header(*thunk_words(value)) ? *thunk_words(value) : value;
}

enum class Shape : std::uint8_t { Data, List, Stream, Tuple, Record, Variant };

/// What the id of a constructor stands for. Plain, so that generated code can hold a table of them.
struct Constructor {
  Shape shape;
  /// Whether any field holds a delay.
  bool has_lazy_fields;
  /// Of a declared constructor, or the label of a variant.
  const char* name;
  /// For a record, one for each field.
  const char* const* labels;
};

}  // namespace lmf::runtime
