#pragma once

#include <absl/container/flat_hash_map.h>

#include <utility>
#include <vector>

#include "lmf/core/data.hpp"
#include "lmf/side_table.hpp"
#include "lmf/syntax/tree.hpp"

namespace lmf::lower {

/// `name`, or `module.name` for what an imported module declares.
Symbol qualified_name(Context& context, const syntax::Binder& binder);

/// Turns published types into what core remembers of them.
class Outlines {
 public:
  explicit Outlines(Context& context) : context_(context) {}

  /// Gives `data` its name in core, which no other data type has.
  /// Every data type must be declared before any is used.
  Symbol declare(const syntax::Data& data);

  /// Null stands for a type that is not known.
  const core::Type* of(const syntax::Node* type);
  /// The same, but with the parameters of `data` kept as parameters.
  const core::Type* of_field(const syntax::Data& data, const syntax::Node* type);

  using Parts = std::vector<const core::Type*>;
  const core::Type* make(core::Type::Kind kind, Symbol name = {}, const Parts& parts = {});
  /// `function` with another final result.
  const core::Type* with_result(const core::Type* function, const core::Type* result);

 private:
  const core::Type* of_builtin(syntax::BuiltinId id, const Parts& arguments);
  const core::Type* of_named(const syntax::Binder& name, const Parts& arguments);
  const core::Type* of_fields(core::Type::Kind kind, std::span<const syntax::Field> fields,
                              const syntax::Node* rest);

  Context& context_;
  SideTable<Symbol> data_names_;
  SideTable<bool> is_name_taken_;
  /// What the parameters of the enclosing data type or synonym stand for.
  SideTable<const core::Type*> parameters_;
  absl::flat_hash_map<std::tuple<core::Type::Kind, Symbol, Parts>, const core::Type*> made_;
  absl::flat_hash_map<std::pair<const syntax::Binder*, Parts>, const core::Type*> expansions_;
};

}  // namespace lmf::lower
