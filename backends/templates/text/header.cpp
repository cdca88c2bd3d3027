#include "text/header.hpp"

#include <absl/strings/str_cat.h>

#include <algorithm>
#include <filesystem>

#include "cpp/print.hpp"
#include "lmf/core/program.hpp"
#include "lmf/cpp_runtime.hpp"
#include "text/cpp_text.hpp"

namespace lmf::templates {
namespace {

namespace fs = std::filesystem;

/// Copies runtime headers, each once and after those that it includes.
class RuntimeCopier {
 public:
  void copy(std::string_view name) {
    const auto header = std::find_if(headers_.begin(), headers_.end(),
                                     [&](const RuntimeHeader& each) { return each.name == name; });
    if (header == headers_.end()) return;
    std::string text(header->text);
    headers_.erase(header);

    constexpr std::string_view directive = "#include \"";
    for (std::size_t at; (at = text.find(directive)) != std::string::npos;) {
      const std::size_t start = at + directive.size();
      const std::size_t end = text.find('"', start);
      const fs::path included = fs::path(name).replace_filename(text.substr(start, end - start));
      copy(included.lexically_normal().native());
      text.erase(at, text.find_first_not_of('\n', end + 1) - at);
    }
    absl::StrAppend(&text_, text, "\n");
  }

  std::string take() { return std::move(text_); }

 private:
  std::vector<RuntimeHeader> headers_ = runtime_headers();
  std::string text_;
};

std::string runtime_of(const Header& header, const Options& options) {
  std::string folder = options.text("includedir");
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  const bool included = !folder.empty() && !options.flag("addruntime");
  std::string includes;
  RuntimeCopier copier;
  for (const std::string& stem : header.runtime) {
    const std::string name = stem + ".hpp";
    absl::StrAppend(&includes, "#include \"", folder, name, "\"\n");
    if (!included) copier.copy(name);
  }
  return included ? includes + "\n" : copier.take();
}

/// The standard library, and C++ that calls it, does not survive macros of these names.
std::string without_min_and_max(const std::string& code) {
  return code.empty() ? "" : without_macros({"min", "max"}, code);
}

/// The program's includes are for its `extern`s and `assume`d names, which may all be unused.
std::string includes_of(const Header& header, const core::Program& program) {
  const bool assumes = std::any_of(program.externals.begin(), program.externals.end(),
                                   [](const core::External* each) { return each->code.empty(); });
  if (program.includes.empty() || (header.externs.empty() && !assumes)) return "";
  std::string standard;
  std::string others;
  for (const std::string_view include : program.includes) {
    const bool is_standard =
        include.starts_with('<') && include.find_first_of("./") == std::string_view::npos;
    (is_standard ? standard : others).append("#include ").append(include).append("\n");
  }
  return without_min_and_max(standard) + others + "\n";
}

cpp::Items abi_of(Interface interface) {
  if (interface == Interface::Module) return {};
  const std::string year = interface == Interface::Norri2016 ? "2016" : "2023";
  return {cpp::directive("ifndef LMF_NORRI_ABI"),
          cpp::directive("define LMF_NORRI_ABI " + year),
          cpp::directive("elif LMF_NORRI_ABI != " + year),
          cpp::directive("error \"this header has the interface norri-" + year +
                         ", and an earlier one has the other\""),
          cpp::directive("endif"),
          cpp::gap()};
}

}  // namespace

std::string assemble(Header header, const Compilation& compilation, const Options& options) {
  const std::string abi = print(abi_of(header.interface));
  const std::string includes = includes_of(header, *compilation.core);
  const std::string code = print(header.code);
  std::string program = print(header.data);
  const std::string id =
      fingerprint(absl::StrCat(abi, header.module, print(header.externs), program, code,
                               print(header.exports(cpp::name("")))));
  const std::string home = "lmf::rt2::program_" + id;

  cpp::Items opening;
  if (!header.externs.empty()) {
    const std::string externs =
        absl::StrCat(header.module, header.module.empty() ? "" : "::", "externs_", id);
    program +=
        without_min_and_max(cpp::print({cpp::in_namespace(externs, std::move(header.externs))}));
    opening = {cpp::gap(), cpp::in_namespace(home, {{cpp::Item::Kind::NamespaceAlias, "externs",
                                                     cpp::name("::" + externs)}})};
  }
  // The reference translation is C++11, which opens one namespace at a time.
  absl::StrAppend(&program, print(opening), "namespace lmf { namespace rt2 { namespace program_",
                  id, " {\n", code, "}}}  // namespace ", home, "\n\n",
                  print(header.exports(cpp::name("::" + home))));

  const std::string runtime = runtime_of(header, options);
  std::string text =
      absl::StrCat(abi, includes, header.module.empty() ? runtime : without_min_and_max(runtime),
                   without_macros(header.bare_names, program));
  if (!options.flag("noguards")) {
    text = absl::StrCat("#ifndef LMF_PROGRAM_", id, "\n#define LMF_PROGRAM_", id, "\n\n", text,
                        "\n#endif\n");
  }
  return absl::StrCat("// Generated by lmf from ", file_name(compilation.input),
                      ". Edit that file, not this one.\n", text);
}

}  // namespace lmf::templates
