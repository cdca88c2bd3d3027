// How `constexpr` code holds values. The runtime's kernel.hpp shows the C++ that results.
//
// Every value is a word. One with fields is the number of a row, and its fields are in that row of
// parallel arrays, the columns. Both compilers evaluate `column1[row]` and an assignment in place
// about twice as fast as they do structs, pointers and a call to allocate.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <map>
#include <optional>

#include "kernels/flow.hpp"
#include "lmf/cpp/tree.hpp"

namespace lmf::templates {

/// A literal of the type `word`.
cpp::Node word_literal(std::int64_t value);
cpp::Node give_up();

class Storage {
 public:
  /// A row's columns and what goes in them.
  using Cells = std::vector<std::pair<std::size_t, cpp::Node>>;

  /// A type's row has the form by which it is built, and then its operands; or, if it is input, its
  /// place there and then the answers to the questions. A closure's has its code, and then the
  /// arguments that it holds.
  static constexpr std::size_t form_column = 0;
  static constexpr std::size_t place_column = 1;

  /// Labels that one record has must be in different columns. Tell of all before asking for any.
  void note_record(const std::vector<Symbol>& labels);
  std::size_t column_of(Symbol label);
  std::size_t record_width() const { return record_width_; }
  static std::size_t first_field_of(const core::Constructor& constructor);
  std::size_t column_of(const core::Constructor& constructor, std::size_t field);
  std::size_t column_of_answer(std::uint32_t question);
  /// Distinct for each `key`, and above 0.
  std::int64_t form_of(const void* key);

  cpp::Node cell(std::size_t column, const cpp::Node& row);
  cpp::Node identity(const cpp::Node& row);
  static cpp::Node is_made_by(const core::Constructor& constructor, const cpp::Node& subject);

  /// Adds the statements that fill a new row. What it returns holds only until the next one is
  /// made. One of the values may be what the last call returned; none may make a row itself.
  cpp::Node make_row(Cells cells, cpp::Items& out);
  cpp::Node construct(const core::Constructor& constructor, const cpp::Nodes& fields,
                      cpp::Items& out);
  /// Those of a row that `constructor` makes, with as many fields as are given.
  Cells cells_of(const core::Constructor& constructor, const cpp::Nodes& fields);
  static cpp::Node newest_row() { return cpp::name("top"); }

  cpp::Items declarations() const;

 private:
  std::size_t width_ = 0;
  std::size_t record_width_ = 0;
  bool has_identities_ = false;
  absl::flat_hash_map<Symbol, std::vector<Symbol>> neighbours_;
  std::vector<Symbol> labels_;
  absl::flat_hash_map<Symbol, std::size_t> label_columns_;
  absl::flat_hash_map<std::uint32_t, std::size_t> answer_columns_;
  absl::flat_hash_map<const void*, std::int64_t> forms_;
};

}  // namespace lmf::templates
