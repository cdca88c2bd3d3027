// The words and brackets that core's text form is made of.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "lmf/context.hpp"
#include "lmf/core/data.hpp"

namespace lmf::core {

inline constexpr std::int64_t format_version = 1;

struct Sexpr {
  enum class Kind : std::uint8_t {
    Name,
    /// A word that starts with `%` or `#`: a constructor that needs no declaration.
    Marked,
    Integer,
    String,
    List,
  };

  Kind kind;
  Span span;
  std::string_view text = {};
  std::int64_t integer = 0;
  std::span<const Sexpr> items = {};
};

/// Reports the first error and throws `Abort`.
std::span<const Sexpr> read_sexprs(const SourceFile& file, Context& context);

/// Spellings that `read_sexprs` gives back as a `Name` and as a `String`.
std::string spell_name(std::string_view name);
std::string spell_string(std::string_view text);

/// By `Type::Kind`.
inline constexpr std::string_view type_words[] = {
    "opaque", "int",    "bool",    "string", "parameter", "->",     "list",
    "tuple",  "record", "variant", "label",  "data",      "word64", "template"};

/// In the order of `External::Form`.
inline constexpr std::string_view external_words[] = {"external", "quotation", "type-test",
                                                      "constant-test", "pattern"};

/// By `Mark`.
inline constexpr std::string_view mark_words[] = {"", "kernel", "part", "constant"};

inline bool has_name(Type::Kind kind) {
  return kind == Type::Kind::Parameter || kind == Type::Kind::Labelled || kind == Type::Kind::Data;
}

}  // namespace lmf::core
