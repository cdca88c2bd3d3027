// Conversions between the program's values and those that C++ writes.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "lmf/core/program.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {

enum class Direction : std::uint8_t { FromCpp, ToCpp };

/// Only lists, tuples, functions and words differ on the two sides; other values are only checked.
/// The conversions are written in core, so that they are optimized with the program and work at any
/// depth as it does.
class Converter {
 public:
  explicit Converter(core::Program& program);

  core::Expr* convert(const core::Type* type, Direction direction, core::Expr* value);

  /// Calls `function`, whose arrows are `types`, with arguments that come from C++.
  core::Expr* call_from_cpp(core::Expr* function, const std::vector<const core::Type*>& types,
                            std::vector<core::Expr*> arguments);

 private:
  using Expr = core::Expr;
  using Type = core::Type;

  /// Within a data declaration, the converters for its parameters: two for each, by direction.
  struct Scope {
    const core::Family* family = nullptr;
    std::vector<core::Variable*> converters;
  };

  bool differs(const Type* type);
  bool differs(const core::Family& family);
  bool is_list_of_plain_values(const Type* type);

  Expr* checked(const Type& type, Direction direction, Expr* value);
  /// A function of one value.
  Expr* converter(const Type* type, Direction direction, Span span);
  template <class Body>
  core::Variable* define(const void* subject, const core::Family* family, Direction direction,
                         const Body& body);

  Expr* convert_parts(const Type& type, Direction direction, core::Variable* value, Span span);
  Expr* convert_list(const Type* element, Direction direction, Expr* list);
  Expr* convert_function(const Type& type, Direction direction, Expr* function);
  Expr* convert_data(const Type& type, Direction direction, Expr* value);
  core::Arm rebuild(const core::Constructor* constructor, const std::vector<const Type*>& types,
                    Direction direction, Span span);

  core::Program& program_;
  SideTable<const core::Family*> families_;
  Scope scope_;
  std::map<const void*, bool> differs_;
  std::map<std::tuple<const void*, const core::Family*, Direction>, core::Variable*> defined_;
};

}  // namespace lmf::templates
