#include "text/spelling.hpp"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include <utility>

namespace lmf::templates {

using namespace core;
using cpp::instance;
using cpp::Node;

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
    if (family->classifies_types()) continue;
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
  use("base");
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
  cpp::Items classes;
  // Headers of every release must agree on the namespace, so it is named after a text that does not
  // depend on how the classes are printed.
  std::string identity = qualified;
  for (const Constructor* constructor : family.constructors) {
    const std::string_view name = constructor->name.text();
    const std::size_t arity = constructor->fields.size();
    names.push_back(public_name(name.substr(name.rfind('.') + 1)));
    classes.push_back(cpp::define_class(names.back(), {}));
    if (arity > 0) classes.back().parameters = cpp::Parameters(arity, {"class"});
    for (std::size_t i = 0; i < arity; ++i) identity += i == 0 ? "template <class" : ", class";
    absl::StrAppend(&identity, arity > 0 ? "> " : "", "struct ", names.back(), " {};\n");
  }
  const std::string id = fingerprint(identity);
  const std::string home = "lmf::data_" + id;
  // A module's own constructors hide imported ones.
  cpp::Items offered;
  if (imported) offered.push_back(cpp::using_namespace("::" + home));
  for (const Constructor* constructor : family.constructors) {
    const std::string& name = names[constructor->tag];
    class_names_[constructor] = absl::StrCat("::", home, "::", name);
    if (!imported) offered.push_back(cpp::using_name(cpp::name(class_names_[constructor])));
    header_.bare_names.push_back(name);
  }
  cpp::append(header_.data,
              {cpp::comment("data " + escaped(qualified)), cpp::directive("ifndef LMF_DATA_" + id),
               cpp::directive("define LMF_DATA_" + id), cpp::in_namespace(home, classes),
               cpp::directive("endif"), cpp::in_namespace(header_.module, offered), cpp::gap()});
}

Node Spelling::box(Sort sort, const Node& constant, Range range) {
  if (is_module())
    return runtime("constants", sort == Sort::Int ? "integer" : "boolean", {constant});
  if (sort == Sort::Bool) return instance("Bool", {constant});
  return instance(range.low >= INT32_MIN && range.high <= INT32_MAX ? "Int" : "box", {constant});
}

Node Spelling::string(std::string_view bytes) {
  cpp::Nodes characters;
  for (const char byte : bytes) {
    const bool is_plain = absl::ascii_isprint(byte) && byte != '\'' && byte != '\\';
    characters.push_back(cpp::name(
        is_plain ? std::string{'\'', byte, '\''}
                 : absl::StrCat("'\\x", absl::Hex(static_cast<unsigned char>(byte)), "'")));
  }
  return runtime("text", "string", characters);
}

bool Spelling::has_dummy(const Constructor& constructor) const {
  return constructor.shape() == Shape::Data && header_.interface == Interface::Norri2016;
}

Node Spelling::construct(const Constructor& constructor, cpp::Nodes fields, const Node& dummy) {
  switch (constructor.shape()) {
    case Shape::Boolean: return box(Sort::Bool, cpp::boolean(constructor.tag != 0));
    case Shape::List: return fields.empty() ? cpp::name("nil") : instance("cons", fields);
    case Shape::Stream: return instance("stream", fields);
    case Shape::Tuple: return instance("tuple", fields);
    case Shape::Variant:
      return runtime("fields", "variant", {string(constructor.name.text()), fields.front()});
    case Shape::Record:
      for (std::size_t i = 0; i < fields.size(); ++i) {
        fields[i] = instance("field", {string(constructor.fields[i].label.text()), fields[i]});
      }
      return runtime("fields", "record", fields);
    case Shape::Data: break;
  }
  if (is_module()) {
    const std::string& name = class_names_[&constructor];
    if (name.empty()) declare(*constructor.family);
    return fields.empty() ? cpp::name(name) : instance(name, fields);
  }
  if (has_dummy(constructor)) fields.insert(fields.begin(), dummy);
  fields.insert(fields.begin(), cpp::integer(constructor.tag));
  return instance("__data", fields);
}

}  // namespace lmf::templates
