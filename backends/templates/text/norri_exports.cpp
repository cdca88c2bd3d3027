#include "text/norri_exports.hpp"

#include <absl/container/flat_hash_set.h>
#include <absl/strings/str_cat.h>

#include "text/cpp_text.hpp"

namespace lmf::templates {

std::string describe(const core::Export& exported, const Sources& sources) {
  constexpr std::size_t longest_signature = 1000;
  return absl::StrCat("// ", escaped(exported.name.text()), " : ",
                      escaped(exported.signature.substr(0, longest_signature)), "  (",
                      location(sources, exported.span), ")\n");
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

void write_norri_exports(core::Program& program, const std::vector<NorriExport>& values,
                         Header& header) {
  header.runtime.insert({"data", "fix"});
  const std::vector<std::string> names = public_names(program);
  header.bare_names = names;
  NameSupply aliases;
  std::string constants;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string alias = aliases.fresh(names[i], "export");
    const std::string comment = describe(program.exports[i], program.context.sources);
    absl::StrAppend(&header.code, "using ", alias, " = ", values[i].lazy, ";\n");
    // A class may share its name with a function such as `abs`, but it is evaluated at once.
    if (values[i].is_ready && names[i] != "type") {
      absl::StrAppend(&header.exports, comment, "struct ", names[i], " : $1::", alias, " {};\n");
    } else {
      absl::StrAppend(&constants, comment, "using ", names[i], " = ", alias, ";\n");
    }
  }
  if (!constants.empty()) {
    absl::StrAppend(&header.code, "\nnamespace constants {\n", constants, "}\n");
    header.exports += "using namespace $1::constants;\n";
  }

  absl::flat_hash_set<std::string> taken(names.begin(), names.end());
  for (const core::External* external : program.externals) taken.insert(external->name.str());
  if (header.interface != Interface::Norri2023) taken.insert("apply");
  for (const char* name : {"neg", "plus", "minus", "mul", "div", "rem", "eq", "neq", "lt", "le",
                           "gt", "ge", "not_", "and_", "or_", "xor_", "if_", "fix", "apply"}) {
    if (!taken.contains(name))
      absl::StrAppend(&header.exports, "using lmf::rt1::norri::names::", name, ";\n");
  }
}

}  // namespace lmf::templates
