#include "text/norri_exports.hpp"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_cat.h>

#include "text/cpp_text.hpp"

namespace lmf::templates {

cpp::Item describe(const core::Export& exported, const Sources& sources) {
  constexpr std::size_t longest_signature = 1000;
  return cpp::comment(absl::StrCat(escaped(exported.name.text()), " : ",
                                   escaped(exported.signature.substr(0, longest_signature)), "  (",
                                   location(sources, exported.span), ")"));
}

std::vector<std::string> public_names(const core::Program& program) {
  absl::flat_hash_set<std::string> taken;
  for (const core::Export& exported : program.exports) taken.insert(exported.name.str());
  std::vector<std::string> names;
  for (const core::Export& exported : program.exports) {
    std::string name = public_name(exported.name.text());
    if (name == "Int" || name == "Bool" || name == "lmf" || name == "std") name += '_';
    // One that had to be respelt gives way to one that did not.
    while (name != exported.name.text() && !taken.insert(name).second)
      name += name.ends_with('_') ? "1" : "_";
    names.push_back(std::move(name));
  }
  return names;
}

/// Those of Norri's predefined names that the program leaves free.
static cpp::Items predefined_names(const core::Program& program, const Header& header) {
  absl::flat_hash_set<std::string> taken(header.bare_names.begin(), header.bare_names.end());
  for (const core::External* external : program.externals) taken.insert(external->name.str());
  if (header.interface != Interface::Norri2023) taken.insert("apply");
  cpp::Items items;
  for (const char* name : {"neg", "plus", "minus", "mul", "div", "rem", "eq", "neq", "lt", "le",
                           "gt", "ge", "not_", "and_", "or_", "xor_", "if_", "fix", "apply"}) {
    if (!taken.contains(name))
      items.push_back(cpp::using_name(cpp::value_in(cpp::name("lmf::rt1::norri::names"), name)));
  }
  return items;
}

void write_norri_exports(core::Program& program, const std::vector<NorriExport>& values,
                         Header& header) {
  struct Class {
    cpp::Item comment;
    std::string name;
    std::string base;
  };
  header.runtime.insert({"fix", "rt2/norri"});
  const std::vector<std::string> names = public_names(program);
  header.bare_names = names;
  NameSupply aliases;
  std::vector<Class> classes;
  cpp::Items constants;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string alias = aliases.fresh(names[i], "export");
    const cpp::Item comment = describe(program.exports[i], program.context.sources);
    header.code.push_back(cpp::alias(alias, values[i].lazy));
    // A class may share its name with a function such as `abs`, but it is evaluated at once.
    if (values[i].is_ready && names[i] != "type") {
      classes.push_back({comment, names[i], alias});
    } else {
      cpp::append(constants, {comment, cpp::alias(names[i], cpp::name(alias))});
    }
  }
  const bool has_constants = !constants.empty();
  if (has_constants) {
    header.code.push_back(cpp::gap());
    header.code.push_back(cpp::in_namespace("constants", std::move(constants)));
  }

  header.exports = [classes = std::move(classes), has_constants,
                    predefined = predefined_names(program, header)](const cpp::Node& home) {
    cpp::Items items;
    for (const auto& [comment, name, base] : classes)
      cpp::append(items, {comment, cpp::define_class(name, {}, cpp::type_in(home, base))});
    if (has_constants) items.push_back(cpp::using_namespace(home.text() + "::constants"));
    cpp::append(items, predefined);
    return items;
  };
}

}  // namespace lmf::templates
