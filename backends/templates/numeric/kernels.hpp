// Core that computes only with numbers and data, as `constexpr` functions. The runtime's
// attempt.hpp and heap.hpp say how they are called and how values are held, but for the lists
// that cursors.hpp finds.
//
// A delay is evaluated at once. If that fails or does not end, so does the attempt, and nothing is
// lost but time.
#pragma once

#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"
#include "numeric/cursors.hpp"
#include "text/cpp_text.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// A top-level definition that `constexpr` can compute.
struct NumericFunction {
  /// A lambda or a delay; null for any other definition.
  core::Expr* value = nullptr;
  bool uses_heap = false;
  /// Empty until it has been declared.
  std::string name = {};
};

/// Each of these writes a kernel and all that it calls, and returns its name.
class Kernels {
 public:
  using Variables = std::vector<core::Variable*>;

  Kernels(core::Program& program, Header& header) : program_(program), header_(header) {}

  SideTable<NumericFunction> functions;

  /// A type that is quoted whole is held as a number: one more than its place here.
  std::vector<const core::External*> types;
  std::int64_t number_of(const core::External& type);
  void note_types(core::Expr& expr);

  /// Whether `expr`, or a function that it calls, makes or reads data.
  bool uses_heap(core::Expr& expr);

  /// A function that `call` will be given, and which of its parameters are lists.
  struct Entry {
    const core::Variable* function;
    std::vector<bool> is_list;
  };
  /// To be called after the last `fold` and `each`, and before the first `call`.
  void choose_cursors(const Variables& kept, const std::vector<Entry>& entries);
  bool is_cursor(const core::Variable* variable) const { return cursors_.contains(variable); }

  /// Its input is the parameters that are numbers, the lengths of the lists but for the last, and
  /// then their elements.
  /// With a `base`, it gives its list as one number, whose digits are the elements.
  std::string call(core::Variable* function, const std::vector<bool>& is_list, bool gives_list,
                   std::int64_t base = 0);
  /// Its input is `held`, the first `state`, and then a column for each of `elements`.
  std::string fold(const Variables& held, core::Variable* state, const Variables& elements,
                   core::Expr* step);
  /// A template of `held`, if there are any, whose `at` takes `element`.
  std::string each(const Variables& held, core::Variable* element, core::Expr* body);

  /// The name of the C++ function, which is written if it has not been.
  const std::string& name_of(const core::Variable* function);

  void finish();

 private:
  std::string add(std::string_view stem, cpp::Item member, const cpp::Parameters& parameters = {});

  core::Program& program_;
  Header& header_;
  NameSupply names_;
  std::vector<const core::Variable*> unwritten_;
  /// The bodies of the traversals' kernels.
  std::vector<core::Expr*> steps_;
  CursorSearch::Variables cursors_;
  cpp::Items declarations_;
  cpp::Items kernels_;
};

}  // namespace lmf::templates
