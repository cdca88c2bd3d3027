#include "text/runtime_needs.hpp"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>

#include "lmf/core/walk.hpp"
#include "lmf/side_table.hpp"

namespace lmf::templates {
namespace {

using namespace core;

bool computes_on_words(Program& program) {
  bool computes = false;
  for (const Binding& definition : program.definitions) {
    walk(program.context, *definition.value, [&](const Expr& expr) {
      computes |= expr.is<Primitive>() && is_on_words(expr.cast<Primitive>().operation);
    });
  }
  return computes;
}

bool exports_strings(const Program& program) {
  SideTable<const Family*> unmet;
  for (const Family* family : program.data_types()) unmet[family->name] = family;
  std::vector<const Type*> pending;
  pending.reserve(program.exports.size());
  for (const Export& exported : program.exports) pending.push_back(exported.type);

  absl::flat_hash_set<const Type*> met;
  while (!pending.empty()) {
    const Type* type = pending.back();
    pending.pop_back();
    if (!type || !met.insert(type).second) continue;
    // A label is a string too.
    if (type->kind == Type::Kind::String || type->kind == Type::Kind::Record ||
        type->kind == Type::Kind::Variant)
      return true;
    pending.insert(pending.end(), type->parts.begin(), type->parts.end());
    const Family* family =
        type->kind == Type::Kind::Data ? std::exchange(unmet[type->name], nullptr) : nullptr;
    if (!family) continue;
    for (const Constructor* constructor : family->constructors) {
      for (const Field& field : constructor->fields) pending.push_back(field.type);
    }
  }
  return false;
}

/// A module's `extern`s are declared whether or not they are used.
bool imports_reflection(const Program& program) {
  return std::ranges::any_of(program.externals, [](const External* external) {
    return external->code.starts_with("::lmf::rt2::aggregate::");
  });
}

}  // namespace

void note_runtime_needs(Program& program, Header& header) {
  if (computes_on_words(program)) header.runtime.insert("rt2/bits");
  if (exports_strings(program)) header.runtime.insert("fixed_string");
  if (imports_reflection(program)) header.runtime.insert("rt2/get");
}

}  // namespace lmf::templates
