// The typed settings of a stage.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace lmf {

/// One setting of a stage. It documents itself, and a pipeline's value for it is checked before
/// any stage runs.
struct Option {
  enum class Type : std::uint8_t { Flag, Integer, Size, Choice, Text, List };
  /// What the driver and the REPL may use it for.
  enum class Purpose : std::uint8_t {
    None,
    /// It names the syntax to read.
    Syntax,
    /// It gives a term to run in place of the file's own.
    Term,
    /// It gives a term whose type the type system is to show; no backend runs.
    TypeQuestion,
    /// The same, for anything else that it is to show.
    Question,
    /// A flag to show each step of the program as it was written, so no optimizer runs.
    Trace,
  };

  static Option flag(std::string name, bool initial, std::string help);
  /// Not negative.
  static Option integer(std::string name, std::int64_t initial, std::string help);
  /// Bytes, as in `4096`, `64K`, `64M` or `2G`.
  static Option size(std::string name, std::string initial, std::string help);
  /// The first choice is the default.
  static Option choice(std::string name, std::vector<std::string> choices, std::string help);
  static Option text(std::string name, std::string initial, std::string help);
  /// Texts, none at first. Each setting adds one.
  static Option list(std::string name, std::string help);

  Option serving(Purpose wanted) && {
    purpose = wanted;
    return std::move(*this);
  }

  /// What a value must look like, as in "an integer" or "`lazy` or `strict`".
  std::string expectation() const;

  std::string name;
  Type type;
  std::string help;
  std::vector<std::string> choices;
  /// The default, or within `Options` the current value. Only a list has other than one.
  std::vector<std::string> values;
  bool is_set = false;
  Purpose purpose = Purpose::None;
};

/// The settings of one stage in one pipeline. Reading an option that the stage did not declare,
/// or as another type, throws `std::logic_error`.
class Options {
 public:
  Options() = default;
  explicit Options(std::vector<Option> declared) : options_(std::move(declared)) {}

  bool flag(std::string_view name) const;
  /// An integer or a size.
  std::int64_t integer(std::string_view name) const;
  /// A text or a choice.
  const std::string& text(std::string_view name) const;
  std::span<const std::string> list(std::string_view name) const;

  /// Null if the stage has no such option.
  const Option* find(std::string_view name) const;
  std::span<const Option> all() const { return options_; }

  /// Returns false, and changes nothing, if `value` does not suit the option.
  bool set(std::string_view name, std::string_view value);

 private:
  const Option& expect(std::string_view name, Option::Type type, Option::Type or_type) const;

  std::vector<Option> options_;
};

}  // namespace lmf
