// What the templates of one program share: their names, and the helpers made on first use.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <map>
#include <set>
#include <string>

#include "text/spelling.hpp"
#include "tuned/externs.hpp"
#include "tuned/plan.hpp"
#include "tuned/uses.hpp"

namespace lmf::templates {

/// The C++ type of a template parameter of the sort.
const char* parameter_kind(core::Sort sort);

inline constexpr const char* template_kind = "template <class...> class";

/// The constant within `boxed`, a class of sort `Int` or `Bool` that lmf's own code has made.
cpp::Node unbox(core::Sort sort, const cpp::Node& boxed);

/// What the templates of a function take before its own parameters.
enum class Protocol : std::uint8_t {
  /// Nothing, for a function that does not recurse.
  None,
  /// The `fuel` that is left, for the direct form of one that does.
  Fuel,
  /// `Then`, for a state that returns only to its own cycle.
  Local,
  /// `Then`, `Memo` and `clock`, as the runtime's frames.hpp explains them.
  General,
};

cpp::Parameters parameters_of(Protocol protocol);
cpp::Nodes names_of(const cpp::Parameters& parameters);

class Unit {
 public:
  Unit(FlatProgram& flattened, Plan& planned, Header& written);

  FlatProgram& flat;
  Plan& plan;
  Header& header;
  const Sources& sources;
  Uses uses;
  Spelling spelling;
  /// C++ keeps names such as `_size_fn` from its users' macros, so these need no guards.
  NameSupply names{"_"};
  Externs externs;
  /// Whether every list that is a value must be cells. Norri's interface has no other lists, and
  /// two lists are compared as types.
  bool keeps_cells;
  /// Whether the program may go on to read the result of a failure that stops g++; see report.hpp.
  bool reads_failures = false;

  /// How templates attempt a kernel.
  struct Attempt {
    /// The function template whose result type is the outcome, and the sorts of its parameters.
    std::string function;
    std::vector<core::Sort> sorts;
    /// From an outcome to the result, unless that is a number.
    std::function<cpp::Node(const cpp::Node& outcome)> build;
  };
  absl::flat_hash_map<const core::Variable*, Attempt> attempts;

  /// The template that nests, and the template of the machine's state.
  const std::string& direct(const Routine& routine) { return names_for(routine).direct; }
  const std::string& state(const Routine& routine) { return names_for(routine).state; }

  /// The same with only types as arguments and results, as closures and delays need them.
  cpp::Node direct_entry(const Routine& routine);
  cpp::Node state_entry(const Routine& routine);

  /// A class whose member `type` is the result of a call from outside the routine's cycle.
  cpp::Node start(const Routine& routine, const cpp::Nodes& arguments);
  /// The same, in a machine of its own.
  cpp::Node run(const Routine& routine, const cpp::Nodes& arguments);

  /// The first argument of a `closure`.
  cpp::Node code(const Routine& routine);

  /// The constant within `boxed`, a class that C++ may have handed in.
  cpp::Node convert(core::Sort sort, const cpp::Node& boxed);
  /// A template of a type that fails unless one of the family's constructors has made that.
  cpp::Node constructor_check(const core::Family& family);

  /// A template of any types that fails with `message`, for `failing` if that is its cause.
  cpp::Node failure(Span span, std::string_view message, const core::Expr* failing = nullptr);
  /// A template of a Boolean that fails with `message` unless that holds, and has the member
  /// `zero`.
  cpp::Node check(Span span, std::string_view message);

  /// Adds what a plugin's intrinsic needs to the header, unless it has that.
  void support(const core::IntrinsicInfo& row);
  /// The name of a small template for `key`, which `define` is asked to write once.
  cpp::Node shared(std::string key, std::string_view stem, std::string_view ending,
                   const std::function<cpp::Item(const std::string& name)>& define);

  void write(cpp::Item definition);
  /// The function that is being written; and, if that is to be kept, its place for each template.
  Span writing;
  std::optional<std::vector<std::pair<std::string, Span>>> origins;

  /// How a variable of the cycle that is being written is spelt.
  const std::string& name(const core::Variable* variable);
  std::string fresh_local(std::string_view stem) { return locals_.fresh(stem); }
  void start_cycle() { locals_ = {}; }

  /// Where a variable is, if no template has it as a parameter: a place in a tuple that another
  /// variable holds.
  struct Home {
    core::Variable* bundle = nullptr;
    std::size_t index = 0;
  };
  SideTable<Home> homes;
  /// For a variable that holds such a tuple, how deep the tuples in it go.
  SideTable<int> bundle_levels;

  /// Adds all that has been written to `header.code`.
  void finish();

 private:
  struct Names {
    std::string direct;
    std::string state;
    cpp::Node direct_entry;
    cpp::Node state_entry;
  };

  Names& names_for(const Routine& routine);
  cpp::Node define_entry(const Routine& routine, bool of_state);

  SideTable<Names> routine_names_;
  absl::flat_hash_set<const core::Expr*> unread_failures_;
  std::map<std::string, cpp::Node> shared_;
  std::set<std::string> supported_;
  NameSupply locals_;
  SideTable<std::string> local_names_;
  cpp::Items declarations_;
  cpp::Items definitions_;
  cpp::Items entries_;
};

}  // namespace lmf::templates
