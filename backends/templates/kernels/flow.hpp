// What each value in a kernel may be.
//
// Core has no types, and `constexpr` code cannot hold a C++ type. So a flow analysis finds what a
// kernel does with each of its arguments, which decides what templates have to find out about them
// before it runs; and what its result may be made of, which decides how templates build that after.
// Each call is analysed apart, so that a function such as `reverse` does not mix up its callers.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <deque>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "boundary/intrinsics.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {

/// Thrown where a function proves unfit for `constexpr`.
struct Unfit {
  Span span;
  std::string_view reason;
};

struct Site;

/// One step from a value to a part of it, or to the answer to a question about it.
struct Selector {
  enum class Kind : std::uint8_t { Element, Field, Label, Answer, Forced };

  Kind kind;
  /// A constructor's tag or a label's id; and the place of a field.
  std::uint32_t which = 0;
  std::uint32_t place = 0;
  /// For an answer or the field of a pattern, the question's number.
  std::uint32_t question = 0;

  auto operator<=>(const Selector&) const = default;
};

/// The constructor that some of a site's values have, and a site for each of its fields.
struct Variant {
  const core::Constructor* constructor;
  std::vector<Site*> fields;
};

/// Something that a kernel asks about a C++ type: which of some patterns it matches, or what an
/// `extern` makes of it.
struct Question {
  std::uint32_t number;
  const core::Family* patterns = nullptr;
  std::vector<Variant> variants = {};
  /// Whether the program can go on if no pattern matches.
  bool tolerates_mismatch = false;
  const core::Foreign* use = nullptr;
  /// Null if the answer is a constant.
  Site* answer = nullptr;
};

/// A place in a kernel's input, such as "each element of the second argument".
struct Site {
  /// What the kernel takes its values for. One that it only passes around stays a `Type`.
  enum class Shape : std::uint8_t { Type, Int, Bool, Text, List, Data, Record };

  Site* parent = nullptr;
  Selector from_parent = {};
  /// Of a site without a parent, the place of its parameter.
  std::uint32_t parameter = 0;
  /// Whether that is a delay, which templates force before the run.
  bool is_forced = false;
  Shape shape = Shape::Type;
  /// How C++ has the value, if not in the program's own form: `FromList`, for instance.
  Intrinsic conversion = Intrinsic::None;
  bool is_unsigned = false;

  Site* element = nullptr;
  std::vector<Variant> variants = {};
  std::vector<std::pair<Symbol, Site*>> labels = {};
  std::deque<Question> questions = {};
  /// Whether the kernel compares it with other types.
  bool is_compared = false;
  /// Whether it may be part of the result; and whether it, or a site within it, may.
  bool is_returned = false;
  bool leads_to_result = false;
};

/// The sort of the template parameter that a kernel's own parameter at `site` is passed as.
inline core::Sort sort_of(const Site& site) {
  if (site.conversion != Intrinsic::None) return core::Sort::Any;
  if (site.shape == Site::Shape::Int) return core::Sort::Int;
  return site.shape == Site::Shape::Bool ? core::Sort::Bool : core::Sort::Any;
}

struct Flow;

/// All the values that one place in the program or in the input gives rise to.
struct Origin {
  enum class Kind : std::uint8_t {
    Int,
    Bool,
    Text,
    /// Made by `constructor`.
    Data,
    /// A C++ type that the quotation or the conversion `use` is to build once the kernel has run.
    Term,
    /// From `site`; and the same as the subject of C++ patterns.
    Input,
    View,
    Delay,
    /// `function`, applied to `parts`.
    Closure,
  };

  Kind kind;
  std::vector<Flow*> parts = {};
  const core::Constructor* constructor = nullptr;
  core::Foreign* use = nullptr;
  Site* site = nullptr;
  const core::Variable* function = nullptr;
};

/// The values that one expression may have.
struct Flow {
  std::vector<Origin*> origins;
  std::vector<std::function<void(Origin&)>> watchers;
};

struct Layout;

/// One way in which a part of a kernel's result may have been made. It is one of the
/// three; but a term for `Like` also has the site of its first operand.
struct ResultForm {
  const core::Constructor* constructor = nullptr;
  core::Foreign* term = nullptr;
  const Site* site = nullptr;
  std::vector<const Layout*> parts = {};
};

/// What a part of a kernel's result may be. Layouts form cycles where the result is a tree.
struct Layout {
  enum class Kind : std::uint8_t { Int, Bool, Text, List, Forms };

  Kind kind = Kind::Forms;
  const Layout* element = nullptr;
  /// None for a part that is never made, as the element of a list that is always empty.
  std::vector<const ResultForm*> forms = {};
};

/// What holds of all the kernels of one program, whose code they share.
class Kernels {
 public:
  explicit Kernels(core::Program& owner);

  core::Program& program;
  std::vector<core::Binding> definitions;
  /// Null for a variable that is no kernel.
  core::Expr* value_of(const core::Variable* kernel) { return values_[kernel]; }
  std::uint32_t cycle_of(const core::Variable* kernel) { return cycles_[kernel]; }
  bool is_recursive(const core::Variable* kernel) { return is_recursive_[kernel]; }
  bool reaches_recursion(const core::Variable* kernel) { return reaches_recursion_[kernel]; }

  /// Questions with the same C++ have one number, counting from 1.
  std::uint32_t number_of(const core::External& question);
  std::uint32_t number_of(const core::Family& patterns);
  /// Whether `use` is asked of a type ahead of the run, and not built after it.
  bool is_question(const core::Foreign& use) const;

  // What the analyses have found out about the code.
  /// For the view of a type, the number of the patterns that it is matched against.
  absl::flat_hash_map<const core::External*, std::uint32_t> views;
  absl::flat_hash_map<const core::Expr*, bool> compares_text;

 private:
  std::uint32_t number_of(const std::string& key);

  SideTable<core::Expr*> values_;
  SideTable<std::uint32_t> cycles_;
  SideTable<bool> is_recursive_;
  SideTable<bool> reaches_recursion_;
  absl::flat_hash_map<const void*, std::uint32_t> known_numbers_;
  absl::flat_hash_map<std::string, std::uint32_t> numbers_;
  /// The uses of C++ that give the result of a kernel, which is sure to be built.
  absl::flat_hash_map<const core::Expr*, bool> is_result_;
};

/// How a kernel is called from templates.
struct Signature {
  std::vector<Site*> parameters;
  Flow* result = nullptr;
  const Layout* layout = nullptr;

  std::deque<Site> sites;
  std::deque<Origin> origins;
  std::deque<Flow> flows;
  std::deque<Layout> layouts;
  std::deque<ResultForm> forms;
};

/// Adds the number of nodes that it reads to `work`. Throws `Unfit`.
std::unique_ptr<Signature> analyse(Kernels& kernels, const core::Variable* entry,
                                   std::size_t& work);

/// Whether the use compares two types or two strings.
bool is_comparison_of_types(const core::Expr& expr);

/// Whether the intrinsic only says what form its operand has in C++, so that a kernel ignores it.
bool only_reads(Intrinsic intrinsic);
/// Whether it only gives a result its form in C++, so that a kernel makes a term of it.
bool only_builds(Intrinsic intrinsic);

}  // namespace lmf::templates
