#include <algorithm>
#include <vector>

#include "lmf/runtime/runtime.hpp"

namespace lmf::runtime {
namespace {

/// Keeps its own stack, since a value may be nested millions deep.
class Printer {
 public:
  Printer(std::span<const Constructor> constructors, const Notation& notation, std::size_t budget,
          bool are_words = false)
      : constructors_(constructors), notation_(notation), budget_(budget), are_words_(are_words) {}

  std::string print(Value value, bool operand) {
    later(value, operand);
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      const std::size_t first = tasks_.size();
      if (task.text) {
        out_ += task.text;
      } else {
        expand(resolve(task.value), task.operand);
      }
      std::reverse(tasks_.begin() + static_cast<std::ptrdiff_t>(first), tasks_.end());
    }
    return std::move(out_);
  }

 private:
  struct Task {
    const char* text;
    Value value = 0;
    bool operand = false;
  };

  void later(const char* text) { tasks_.push_back({text}); }
  void later(Value value, bool operand = false) { tasks_.push_back({nullptr, value, operand}); }

  static bool spend(std::size_t& budget) {
    if (budget == 0) return false;
    --budget;
    return true;
  }

  bool may_show(Value value) {
    if (is_thunk(value) || !spend(budget_)) return false;
    const bool may_recur =
        has_kind(value, Kind::Ref) ||
        (is_data(value) && constructors_[id_of(constructor_key(value))].has_lazy_fields);
    return !may_recur || spend(indirections_);
  }

  void expand(Value value, bool operand) {
    if (!may_show(value)) {
      out_ += "...";
    } else if (is_integer(value) && are_words_) {
      out_ += std::to_string(static_cast<std::uint64_t>(integer_value(value)));
    } else if (is_integer(value)) {
      const std::string digits = std::to_string(integer_value(value));
      out_ += operand && digits[0] == '-' ? "(" + digits + ")" : digits;
    } else if (is_data(value)) {
      expand_data(value, operand);
    } else if (has_kind(value, Kind::String)) {
      out_ += quoted(string_value(value));
    } else if (has_kind(value, Kind::Ref) && notation_.ref) {
      product({notation_.ref, "", ""}, fields_of(value), nullptr);
    } else if (has_kind(value, Kind::Ref)) {
      application("", "ref", fields_of(value), operand);
    } else {
      out_ += notation_.function;
    }
  }

  void expand_data(Value value, bool operand) {
    const Constructor& made = constructors_[id_of(constructor_key(value))];
    const std::span<Value> fields = is_object(value) ? fields_of(value) : std::span<Value>();

    switch (made.shape) {
      case Shape::Data: application("", made.name, fields, operand); break;
      case Shape::Variant:
        application("#", made.name, fields.first(fields[0] == unit_value ? 0 : 1), operand);
        break;
      case Shape::List: list(value); break;
      case Shape::Stream: out_ += notation_.stream; break;
      case Shape::Tuple:
        product(fields.empty() ? Notation::Brackets{notation_.unit, "", ""} : notation_.tuple,
                fields, nullptr);
        break;
      case Shape::Record: product({"{", ", ", "}"}, fields, made.labels); break;
    }
  }

  void application(const char* sigil, const char* name, std::span<Value> fields, bool operand) {
    const bool enclosed = operand && !fields.empty();
    out_.append(enclosed ? "(" : "").append(sigil).append(name);
    for (const Value field : fields) {
      later(" ");
      later(field, true);
    }
    if (enclosed) later(")");
  }

  void product(const Notation::Brackets& brackets, std::span<Value> fields,
               const char* const* labels) {
    out_ += brackets.open;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (i > 0) later(brackets.separator);
      if (labels) {
        later(labels[i]);
        later(" = ");
      }
      later(fields[i]);
    }
    later(brackets.close);
  }

  void list(Value cell) {
    out_ += is_object(cell) ? notation_.list.open : notation_.empty_list;
    if (!is_object(cell)) return;
    const Value cons = constructor_key(cell);
    const char* const separator = notation_.list.separator;
    std::size_t count = 0;
    for (; is_object(cell) && constructor_key(cell) == cons; ++count) {
      if (separator && count > 0) later(separator);
      if (separator) later(fields_of(cell)[0]);
      if (count >= budget_) break;
      cell = fields_of(cell)[1];
    }
    if (!separator) out_ += std::to_string(count);
    later(notation_.list.close);
  }

  std::span<const Constructor> constructors_;
  Notation notation_;
  std::size_t budget_;
  bool are_words_;
  std::size_t indirections_ = shown_indirections;
  std::vector<Task> tasks_;
  std::string out_;
};

}  // namespace

std::string quoted(std::string_view text) {
  constexpr std::string_view special = "\"\\\n\t\r";
  constexpr std::string_view escapes = "\"\\ntr";
  std::string out = "\"";
  for (const char c : text) {
    if (const std::size_t at = special.find(c); at != std::string_view::npos) {
      out += {'\\', escapes[at]};
    } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
      out += {'\\', 'x', "01234567"[c / 16], "0123456789abcdef"[c % 16]};
    } else {
      out += c;
    }
  }
  return out + '"';
}

std::string show(Value value, std::span<const Constructor> constructors, bool operand,
                 std::size_t budget) {
  return Printer(constructors, {}, budget).print(value, operand);
}

std::string show(Value value, std::span<const Constructor> constructors, const Notation& notation,
                 bool are_words) {
  return Printer(constructors, notation, SIZE_MAX, are_words).print(value, false);
}

}  // namespace lmf::runtime
