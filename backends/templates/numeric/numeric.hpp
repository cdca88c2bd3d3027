// Finds the computation on numbers that `constexpr` does faster than templates, and has the program
// attempt it there first. The templates stay, for an attempt that fails.
#pragma once

#include "lists/normal.hpp"
#include "numeric/kernels.hpp"

namespace lmf::templates {

class Sorts;

class Numeric {
 public:
  /// Keeps a copy of each function that `constexpr` can compute, with its recursion as it is now.
  Numeric(core::Program& program, Header& header);

  /// To be called once the traversals have been found.
  void add_attempts();

 private:
  using Expr = core::Expr;
  using Variable = core::Variable;

  /// Compilers recurse to read an expression, and a larger function is rarely a loop's body.
  static constexpr std::size_t largest_function = 2000;

  struct Function {
    /// Whether its parameters and its result are all integers, Booleans or lists of integers.
    bool has_plain_signature = false;
    bool takes_only_integers = false;
    std::vector<bool> takes_list = {};
    bool gives_list = false;
    /// Whether its result, or each element of that, is a type that `Kernels` has a number for.
    bool gives_types = false;
    core::Sort result = core::Sort::Any;
    bool was_recursive = false;
    /// Whether it, or what it calls, recurses at all.
    bool works = false;
    /// Whether some of that work is left for its callers to attempt; and whether some of what is
    /// left is no traversal.
    bool leaves_work = false;
    bool leaves_recursion = false;
    /// Whether calls of it from outside its cycle are attempted; and the function that does so.
    bool is_entry = false;
    Variable* attempt = nullptr;
  };

  bool is_computable(Expr& expr, const std::vector<Variable*>& cycle = {});
  void keep_all();
  void keep(const std::vector<Variable*>& cycle, const std::vector<Expr*>& values, bool is_cyclic,
            Sorts& sorts);

  void attempt_traversals();
  Expr* attempt_fold(core::Foreign& fold, Sorts& sorts);
  Expr* attempt_map(core::Foreign& map, Sorts& sorts);
  std::vector<Variable*> locals_of(Expr& expr);

  // In outline.cpp.
  /// Whether `expr` is a function that recurses and gives a number, but has no plain signature.
  bool takes_data(const Expr& expr);
  bool outline_calls();
  void outline_within(Expr*& block, const DefUse& facts, Sorts& sorts,
                      const std::function<Expr*(Expr*)>& outline);

  // In opening.cpp.
  void reopen_after_failure(Expr& definition);
  void leave_strings_closed(Expr& definition);

  // In entries.cpp.
  void choose_entries();
  void choose_cursors();
  void attempt_calls();
  Variable* attempt_for(Variable* function);
  void write_out_attempts();
  Expr* type_numbered(const Make& make, Expr* number);
  Expr* in_pieces(Variable* function, const std::vector<Variable*>& parameters);

  Expr* attempt(const Make& make, Intrinsic kind, const std::string& kernel,
                std::vector<Expr*> lists, Expr* otherwise, const std::function<Expr*(Expr*)>& read);

  core::Program& program_;
  Kernels kernels_;
  SideTable<Function> functions_;
  /// Each after those that it calls.
  std::vector<Variable*> kept_;
  SideTable<bool> is_global_;
  Variable* type_numbered_ = nullptr;
};

}  // namespace lmf::templates
