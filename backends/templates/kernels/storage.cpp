#include "kernels/storage.hpp"

#include <algorithm>

namespace lmf::templates {

using namespace core;
using cpp::Node;

namespace {

bool has_fields(const Constructor* constructor) { return !constructor->fields.empty(); }

/// Whether the first column says which constructor has made the row.
bool is_tagged(const Constructor& constructor) {
  return constructor.shape() == Shape::Variant ||
         std::ranges::count_if(constructor.family->constructors, has_fields) > 1;
}

/// Constructors without fields are 0, -1 and so on, and rows count from 1.
std::int64_t value_of_nullary(const Constructor& constructor) {
  const auto earlier = constructor.family->constructors.first(constructor.tag);
  return std::ranges::count_if(earlier, has_fields) - std::ssize(earlier);
}

std::string column_name(std::size_t column) { return "column" + std::to_string(column); }

}  // namespace

Node word_literal(std::int64_t value) {
  return value == INT64_MIN ? cpp::integer(value) : cpp::name(std::to_string(value) + "LL");
}

Node give_up() { return cpp::call("abandon", {cpp::integer(0)}); }

void Storage::note_record(const std::vector<Symbol>& labels) {
  for (const Symbol label : labels) {
    if (!neighbours_.contains(label)) labels_.push_back(label);
    std::vector<Symbol>& others = neighbours_[label];
    others.insert(others.end(), labels.begin(), labels.end());
  }
}

std::size_t Storage::column_of(Symbol label) {
  if (label_columns_.empty()) {
    for (const Symbol each : labels_) {
      std::vector<bool> is_taken(neighbours_[each].size() + 1);
      for (const Symbol other : neighbours_[each]) {
        const auto found = label_columns_.find(other);
        if (found != label_columns_.end() && found->second < is_taken.size())
          is_taken[found->second] = true;
      }
      const std::size_t column =
          std::find(is_taken.begin(), is_taken.end(), false) - is_taken.begin();
      label_columns_[each] = column;
      record_width_ = std::max(record_width_, column + 1);
    }
  }
  // No record has any other label, so code that reads one is never reached.
  return label_columns_.contains(label) ? label_columns_[label] : 0;
}

std::size_t Storage::first_field_of(const Constructor& constructor) {
  return is_tagged(constructor) ? 1 : 0;
}

std::size_t Storage::column_of(const Constructor& constructor, std::size_t field) {
  return constructor.shape() == Shape::Record ? column_of(constructor.fields[field].label)
                                              : first_field_of(constructor) + field;
}

std::size_t Storage::column_of_answer(std::uint32_t question) {
  return answer_columns_.try_emplace(question, place_column + 1 + answer_columns_.size())
      .first->second;
}

std::int64_t Storage::form_of(const void* key) {
  return forms_.try_emplace(key, std::ssize(forms_) + 1).first->second;
}

Node Storage::cell(std::size_t column, const Node& row) {
  width_ = std::max(width_, column + 1);
  return index(cpp::name(column_name(column)), row);
}

Node Storage::identity(const Node& row) {
  has_identities_ = true;
  return index(cpp::name("identities"), row);
}

Node Storage::is_made_by(const Constructor& constructor, const Node& subject) {
  if (constructor.shape() == Shape::Boolean) {
    if (constructor.tag != 0) return subject;
    return subject.text() == "==" ? binary(subject.parts()[0], "!=", subject.parts()[1])
                                  : cpp::unary("!", subject);
  }
  if (!has_fields(&constructor)) {
    const std::int64_t value = value_of_nullary(constructor);
    return value == 0 ? cpp::unary("!", subject) : binary(subject, "==", word_literal(value));
  }
  const auto all = constructor.family->constructors;
  const bool may_be_negative = std::ssize(all) - std::ranges::count_if(all, has_fields) > 1;
  Node is_row = may_be_negative ? binary(subject, ">", word_literal(0)) : subject;
  if (!is_tagged(constructor)) return is_row;
  // Row 0 is never filled, so it has no tag.
  const Node has_tag =
      binary(index(cpp::name(column_name(0)), subject), "==", word_literal(constructor.tag + 1));
  return may_be_negative ? binary(is_row, "&&", has_tag) : has_tag;
}

Node Storage::make_row(Cells cells, cpp::Items& out) {
  const Node top = newest_row();
  // Columns start as zeros.
  std::erase_if(cells, [](const auto& each) {
    return each.second == word_literal(0) || each.second == cpp::boolean(false);
  });
  // A cell that holds the row before goes last, so that another can count the new one.
  const auto holder = std::ranges::find(cells, top, &Cells::value_type::second);
  if (holder != cells.end()) std::rotate(holder, holder + 1, cells.end());
  const bool counts_apart = cells.empty() || cells[0].second == top;
  if (counts_apart) out.push_back(evaluate(cpp::unary("++", top)));
  for (const auto& [column, value] : cells) {
    const bool counts = !counts_apart && column == cells[0].first;
    out.push_back(assign(cell(column, counts ? cpp::unary("++", top) : top),
                         value == top ? binary(top, "-", word_literal(1)) : value));
  }
  return top;
}

Storage::Cells Storage::cells_of(const Constructor& constructor, const cpp::Nodes& fields) {
  Cells cells;
  if (is_tagged(constructor)) cells.emplace_back(0, word_literal(constructor.tag + 1));
  for (std::size_t i = 0; i < fields.size(); ++i)
    cells.emplace_back(column_of(constructor, i), fields[i]);
  return cells;
}

Node Storage::construct(const Constructor& constructor, const cpp::Nodes& fields, cpp::Items& out) {
  if (constructor.shape() == Shape::Boolean) return cpp::boolean(constructor.tag != 0);
  if (!has_fields(&constructor)) return word_literal(value_of_nullary(constructor));
  return make_row(cells_of(constructor, fields), out);
}

cpp::Items Storage::declarations() const {
  cpp::Items members{variable("word", "top", cpp::integer(0))};
  const Node zeros = cpp::braces({}, {});
  for (std::size_t column = 0; column < std::max<std::size_t>(width_, 1); ++column)
    members.push_back(variable("word", column_name(column) + "[rows]", zeros));
  if (has_identities_) members.push_back(variable("const word*", "identities[rows]", zeros));
  return members;
}

}  // namespace lmf::templates
