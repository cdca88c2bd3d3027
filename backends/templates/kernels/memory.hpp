// The class that holds all the kernels of a program as its members, with their storage.
#pragma once

#include "kernels/storage.hpp"
#include "tuned/unit.hpp"

namespace lmf::templates {

class Memory {
 public:
  Memory(Unit& owner, Kernels& all);

  Unit& unit;
  Kernels& kernels;
  Storage storage;
  /// Whether any kernel compares types, so that their rows need identities.
  bool compares_types = false;
  /// Whether any gives more than a number, so that the class needs an `output`.
  bool has_output = false;

  /// Whether the node itself, its operands aside, makes a row that is no closure.
  bool makes_row(const core::Expr& node);
  /// Whether evaluating `expr` may make a row.
  bool allocates(core::Expr& expr);
  /// Whether the kernel needs an object of the class. One that does not is a static member.
  bool needs_object(const core::Variable* kernel) { return functions_[kernel].needs_object; }

  /// The name of the member function, which `finish` writes.
  const std::string& name_of(const core::Variable* kernel);
  /// The value in the first column of a closure of `function` with so many arguments.
  cpp::Node closure_code(const core::Variable* function, std::size_t held);
  /// The names of the members that call a closure on one argument, that compare two strings or two
  /// types, and that make a string from a literal.
  std::string apply();
  std::string same();
  std::string text();
  /// The name of the member that writes a list to the output as a run, and returns its offset.
  std::string run_of();

  /// Adds a member function, unless there is one with the same code, and returns its name.
  std::string add(std::string_view stem, std::string_view ending, const cpp::Parameters& parameters,
                  cpp::Items body);
  void declare(cpp::Item member) { members_.push_back(std::move(member)); }

  static constexpr const char* name = "kernels";
  cpp::Item finish();

 private:
  struct Function {
    bool needs_object = false;
    bool allocates = false;
    bool remembers = false;
    std::string name = {};
  };

  void survey(const std::vector<core::Binding>& all);
  bool reads_row(const core::Expr& node);
  void write(const core::Variable* kernel);
  /// Adds `own`, which calls `anew` only on arguments that it has not seen.
  void remember(const std::string& own, const std::string& anew, std::size_t arity);
  void write_apply();

  SideTable<Function> functions_;
  std::vector<const core::Variable*> unwritten_;
  std::vector<std::pair<const core::Variable*, std::size_t>> closures_;
  bool applies_ = false;
  std::map<std::string, std::string> by_code_;
  cpp::Items members_;
};

}  // namespace lmf::templates
