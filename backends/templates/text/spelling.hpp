// How values are written as C++ types under each interface.
#pragma once

#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"
#include "text/cpp_text.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Notes in the header each part of the runtime that a spelling needs.
class Spelling {
 public:
  /// In a module, also declares the class templates of the program's data types.
  Spelling(core::Program& program, Header& header);

  bool is_module() const { return header_.interface == Interface::Module; }
  void use(std::string_view runtime_header) { header_.runtime.insert(runtime_header); }

  /// The member template through which a function of Norri's interface is called.
  const char* apply() const { return header_.interface == Interface::Norri2023 ? "app" : "apply"; }

  /// The type that stands for a constant expression of sort `Int` or `Bool`.
  std::string box(core::Sort sort, const std::string& constant);
  std::string string(std::string_view bytes);

  /// `dummy` fills the place that the 2016 encoding of data leaves unused.
  std::string construct(const core::Constructor& constructor, std::vector<std::string> fields,
                        const std::string& dummy = "__dummy");
  bool has_dummy(const core::Constructor& constructor) const;

 private:
  void declare(const core::Family& family);

  Header& header_;
  /// As an `import` would spell it.
  std::string module_name_;
  SideTable<std::string> class_names_;
};

/// A condition that an operation needs of its operands, `$1` and `$2`, and what is wrong if not.
struct Check {
  std::string condition;
  std::string_view message;
};

/// The checks that `primitive` needs, given those of its operands that are literals.
std::vector<Check> checks_of(const core::Primitive& primitive);

/// The constant expression for an operation on `Int` or `Bool`, in terms of `$1` and `$2`.
std::string_view formula_of(const core::Primitive& primitive);

}  // namespace lmf::templates
