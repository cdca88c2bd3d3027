// The way out of a kernel: code that writes its result as numbers, and the templates that build
// types from those.
//
// A *record* is the number of its form, and then a slot for each part. A slot holds a constant, the
// place of a type in the input, the offset of another record, or that of a *run*: a count and then
// a slot for each element of a list. A part that can have only one form adds its own slots instead.
#pragma once

#include "kernels/input.hpp"
#include "tuned/term.hpp"

namespace lmf::templates {

class OutputWriter {
 public:
  OutputWriter(Memory& memory, InputWriter& input, std::string_view stem);

  /// Adds the statements that write `value` as the first record, and returns what builds that,
  /// given the class of the run.
  std::function<cpp::Node(const cpp::Node& run)> write(const Layout& layout, const cpp::Node& value,
                                                       cpp::Items& out);

 private:
  struct Record;

  Term add_part(const Layout& layout, const cpp::Node& value, Record& record);
  Term add_form(const ResultForm& form, const cpp::Node& value, Record& record);
  Term add_list(const Layout* element, const cpp::Node& value, Record& record);
  /// What goes in one slot, and what is built from a slot that holds that.
  cpp::Node encode(const Layout& layout, const cpp::Node& value);
  Value decode(const Layout& layout, const cpp::Node& slot);
  /// The function that writes a record for `layout`.
  std::string writer_of(const Layout& layout);
  cpp::Items write_record(const std::function<Term(Record&)>& fill, std::int64_t form);

  Memory& memory_;
  Unit& unit_;
  InputWriter& input_;
  std::string stem_;
  std::string former_;
  std::int64_t form_count_ = 0;
  /// All the layouts of types have one writer, since a row tells which form it has.
  std::vector<const ResultForm*> type_forms_;
  std::vector<const Layout*> unwritten_;
  absl::flat_hash_map<const Layout*, std::string> writers_;
  /// The forms whose slots are being added, so that a cycle of them is not unrolled.
  std::vector<const ResultForm*> open_;
};

}  // namespace lmf::templates
