// How values are written as C++ types under each interface.
#pragma once

#include <string>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"
#include "text/arithmetic.hpp"
#include "text/cpp_text.hpp"
#include "text/header.hpp"

namespace lmf::templates {

/// Notes in the header each part of the runtime that a spelling needs.
class Spelling {
 public:
  /// In a module, also declares the class templates of the program's data types.
  Spelling(core::Program& program, Header& header);

  bool is_module() const { return header_.interface == Interface::Module; }
  void use(std::string_view runtime_header) {
    header_.runtime.insert(std::string("rt2/").append(runtime_header));
  }
  /// `name<arguments...>`, which `runtime_header` defines.
  cpp::Node runtime(std::string_view runtime_header, std::string name,
                    const cpp::Nodes& arguments) {
    use(runtime_header);
    return cpp::instance(std::move(name), arguments);
  }

  /// The member template through which a function of Norri's interface is called.
  const char* apply() const { return header_.interface == Interface::Norri2023 ? "app" : "apply"; }

  /// The type that stands for a constant expression of sort `Int` or `Bool`.
  cpp::Node box(core::Sort sort, const cpp::Node& constant, Range range = {});
  cpp::Node string(std::string_view bytes);

  /// `dummy` fills the place that the 2016 encoding of data leaves unused.
  cpp::Node construct(const core::Constructor& constructor, cpp::Nodes fields,
                      const cpp::Node& dummy = cpp::name("__dummy"));
  bool has_dummy(const core::Constructor& constructor) const;

 private:
  void declare(const core::Family& family);

  Header& header_;
  /// As an `import` would spell it.
  std::string module_name_;
  SideTable<std::string> class_names_;
};

}  // namespace lmf::templates
