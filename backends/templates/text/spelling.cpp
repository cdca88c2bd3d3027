#include "text/spelling.hpp"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include <optional>
#include <utility>

namespace lmf::templates {

using namespace core;

static bool is_imported(const Family& family) {
  return family.name.text().find('.') != std::string_view::npos;
}

/// The data types that C++ can meet: the module's own, and all that they or the exports mention.
static std::vector<const Family*> visible_families(const Program& program) {
  std::vector<const Family*> visible;
  std::vector<const Type*> pending;
  const auto reveal = [&](const Family* family) {
    visible.push_back(family);
    for (const Constructor* constructor : family->constructors) {
      for (const Field& field : constructor->fields) pending.push_back(field.type);
    }
  };
  SideTable<const Family*> hidden;
  for (const Family* family : program.data_types()) {
    if (is_imported(*family)) {
      hidden[family->name] = family;
    } else {
      reveal(family);
    }
  }
  for (const Export& exported : program.exports) pending.push_back(exported.type);

  absl::flat_hash_set<const Type*> met;
  while (!pending.empty()) {
    const Type* type = pending.back();
    pending.pop_back();
    if (!type || !met.insert(type).second) continue;
    pending.insert(pending.end(), type->parts.begin(), type->parts.end());
    if (type->kind != Type::Kind::Data) continue;
    if (const Family* family = std::exchange(hidden[type->name], nullptr)) reveal(family);
  }
  return visible;
}

Spelling::Spelling(Program& program, Header& header) : header_(header) {
  use("values");
  if (!is_module()) return;
  module_name_ =
      program.module ? program.module.str() : absl::StrReplaceAll(header.module, {{"::", "."}});
  for (const Family* family : visible_families(program)) declare(*family);
}

// A type belongs to the module that declares it, and is shared by that module's header and by every
// header that imports it, so that one header's results can be another's arguments.
void Spelling::declare(const Family& family) {
  const bool imported = is_imported(family);
  const std::string qualified = (imported ? "" : module_name_ + ".") + family.name.str();
  std::vector<std::string> names;
  std::string classes;
  for (const Constructor* constructor : family.constructors) {
    const std::string_view name = constructor->name.text();
    names.push_back(public_name(name.substr(name.rfind('.') + 1)));
    const std::vector<std::string> fields(constructor->fields.size(), "class");
    absl::StrAppend(&classes, fields.empty() ? "" : instance("template ", fields) + " ", "struct ",
                    names.back(), " {};\n");
  }
  const std::string id = fingerprint(qualified + classes);
  const std::string home = "lmf::data_" + id;
  // A module's own constructors hide imported ones.
  std::string offered = imported ? absl::StrCat("using namespace ::", home, ";\n") : "";
  for (const Constructor* constructor : family.constructors) {
    const std::string& name = names[constructor->tag];
    class_names_[constructor] = absl::StrCat("::", home, "::", name);
    if (!imported) absl::StrAppend(&offered, "using ", class_names_[constructor], ";\n");
    header_.bare_names.push_back(name);
  }
  absl::StrAppend(&header_.data, "// data ", escaped(qualified), "\n#ifndef LMF_DATA_", id,
                  "\n#define LMF_DATA_", id, "\n", in_namespace(home, classes), "#endif\n",
                  in_namespace(header_.module, offered), "\n");
}

std::string Spelling::box(Sort sort, const std::string& constant) {
  if (is_module()) {
    use("constants");
    return instance(sort == Sort::Int ? "integer" : "boolean", {constant});
  }
  if (sort == Sort::Bool) return instance("Bool", {constant});
  int fitting = 0;
  return instance(absl::SimpleAtoi(constant, &fitting) ? "Int" : "box", {constant});
}

std::string Spelling::string(std::string_view bytes) {
  use("string");
  std::vector<std::string> characters;
  for (const char byte : bytes) {
    const bool is_plain = absl::ascii_isprint(byte) && byte != '\'' && byte != '\\';
    characters.push_back(
        is_plain ? std::string{'\'', byte, '\''}
                 : absl::StrCat("'\\x", absl::Hex(static_cast<unsigned char>(byte)), "'"));
  }
  return instance("string", characters);
}

bool Spelling::has_dummy(const Constructor& constructor) const {
  return constructor.shape() == Shape::Data && header_.interface == Interface::Norri2016;
}

std::string Spelling::construct(const Constructor& constructor, std::vector<std::string> fields,
                                const std::string& dummy) {
  switch (constructor.shape()) {
    case Shape::Boolean: return box(Sort::Bool, constructor.tag != 0 ? "true" : "false");
    case Shape::List: return fields.empty() ? "nil" : instance("cons", fields);
    case Shape::Stream: return instance("stream", fields);
    case Shape::Tuple: return instance("tuple", fields);
    case Shape::Variant:
      use("record");
      return instance("variant", {string(constructor.name.text()), fields.front()});
    case Shape::Record:
      use("record");
      for (std::size_t i = 0; i < fields.size(); ++i) {
        fields[i] = instance("field", {string(constructor.fields[i].label.text()), fields[i]});
      }
      return instance("record", fields);
    case Shape::Data: break;
  }
  if (is_module()) {
    const std::string& name = class_names_[&constructor];
    if (name.empty()) declare(*constructor.family);
    return fields.empty() ? name : instance(name, fields);
  }
  if (has_dummy(constructor)) fields.insert(fields.begin(), dummy);
  fields.insert(fields.begin(), std::to_string(constructor.tag));
  return instance("__data", fields);
}

namespace {

std::optional<std::int64_t> literal_of(const Expr& expr) {
  return expr.is<Integer>() ? std::optional(expr.cast<Integer>().value) : std::nullopt;
}

bool is_safe_divisor(const Expr& divisor) {
  const auto literal = literal_of(divisor);
  return literal && *literal != 0 && *literal != -1;
}

}  // namespace

std::vector<Check> checks_of(const Primitive& primitive) {
  const auto overflow = [](const char* condition) { return Check{condition, message::overflow}; };
  const Check not_zero{"$2 != 0", message::division_by_zero};
  if (primitive.operands.empty()) return {};
  // A comparison costs the C++ compiler less than a call.
  const bool left_is_positive = literal_of(*primitive.operands.front()) > 0;
  const bool right_is_positive = literal_of(*primitive.operands.back()) > 0;
  switch (primitive.operation) {
    case Operation::Negate: return {overflow("$1 != least")};
    case Operation::Add:
      return {overflow(right_is_positive  ? "$1 <= most - $2"
                       : left_is_positive ? "$2 <= most - $1"
                                          : "can_add($1, $2)")};
    case Operation::Subtract:
      return {overflow(right_is_positive ? "$1 >= least + $2" : "can_subtract($1, $2)")};
    case Operation::Multiply: return {overflow("can_multiply($1, $2)")};
    case Operation::Divide:
      if (is_safe_divisor(*primitive.operands.back())) return {};
      return {not_zero, overflow("can_divide($1, $2)")};
    case Operation::Remainder:
      if (is_safe_divisor(*primitive.operands.back())) return {};
      return {not_zero};
    default: return {};
  }
}

std::string_view formula_of(const Primitive& primitive) {
  switch (primitive.operation) {
    case Operation::Negate: return "(0 - $1)";
    case Operation::Add: return "($1 + $2)";
    case Operation::Subtract: return "($1 - $2)";
    case Operation::Multiply: return "($1 * $2)";
    case Operation::Divide: return "($1 / $2)";
    case Operation::Remainder:
      return is_safe_divisor(*primitive.operands.back()) ? "($1 % $2)" : "($2 == -1 ? 0 : $1 % $2)";
    case Operation::Equal: return "($1 == $2)";
    case Operation::NotEqual:
    case Operation::Xor: return "($1 != $2)";
    case Operation::Less: return "($1 < $2)";
    case Operation::LessEqual: return "($1 <= $2)";
    case Operation::Greater: return "($1 > $2)";
    case Operation::GreaterEqual: return "($1 >= $2)";
    case Operation::Not: return "(!$1)";
    default: return {};
  }
}

}  // namespace lmf::templates
