#include "text/header.hpp"

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <filesystem>

#include "lmf/core/program.hpp"
#include "lmf/cpp/print.hpp"
#include "lmf/cpp_runtime.hpp"
#include "text/cpp_text.hpp"

namespace lmf::templates {
namespace {

namespace fs = std::filesystem;

/// The parts of the runtime that a header uses.
struct Runtime {
  /// These go first, since the macros that they define must outlast the header.
  std::string standard_includes;
  /// The parts, or the lines that include them.
  std::string text;
  Names names;
};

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
    for (std::size_t at; (at = text.find("#include <")) != std::string::npos;) {
      const std::size_t end = text.find('\n', at) + 1;
      copied.standard_includes += text.substr(at, end - at);
      text.erase(at, text.find_first_not_of('\n', end) - at);
    }
    // The comments are for those who read the runtime itself.
    for (const absl::string_view line : absl::StrSplit(text, '\n')) {
      if (!line.empty() && !absl::StartsWith(absl::StripLeadingAsciiWhitespace(line), "//"))
        absl::StrAppend(&copied.text, line, "\n");
    }
    copied.text += '\n';
  }

  Runtime copied;

 private:
  std::vector<RuntimeHeader> headers_ = runtime_headers();
};

Runtime runtime_of(const Header& header, const Options& options) {
  std::string folder = options.text("includedir");
  if (!folder.empty() && !folder.ends_with('/')) folder += '/';
  const bool included = !folder.empty() && !options.flag("addruntime");
  std::string includes;
  RuntimeCopier copier;
  for (const std::string& stem : header.runtime) {
    const std::string name = stem + ".hpp";
    absl::StrAppend(&includes, "#include \"", folder, name, "\"\n");
    copier.copy(name);
  }
  copier.copied.names = names_in(copier.copied.text);
  if (included) copier.copied.text = includes + "\n";
  return std::move(copier.copied);
}

/// The standard library, and C++ that calls it, does not survive macros of these names.
std::string without_min_and_max(const std::string& code) {
  return without_macros({"min", "max"}, code);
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

/// Whether C++ that stands in the namespace `inner` sees the names of `outer`.
bool is_within(const std::string& inner, const std::string& outer) {
  return (inner + "::").starts_with(outer + "::");
}

/// The `extern`s, and then the namespace through which `home` finds them all.
std::string externs_of(const Header& header, const std::string& id, const std::string& home) {
  cpp::Items items;
  cpp::Items directives;
  for (const auto& [module, definitions] : header.externs) {
    cpp::Items body;
    // Released programs rely on the importer's names coming first, and only standing in its
    // namespace gives them that. Those of the declaring module come in beside the outermost.
    for (std::string outer = module; !outer.empty() && !is_within(header.module, outer);) {
      body.push_back(cpp::using_namespace("::" + outer));
      const std::size_t last = outer.rfind("::");
      outer.resize(last == std::string::npos ? 0 : last);
    }
    if (!body.empty()) items.push_back(cpp::in_namespace(module, {}));
    append(body, definitions);
    const std::string name = absl::StrCat(
        header.module, header.module.empty() ? "" : "::", "externs_", id, "_", directives.size());
    append(items, {cpp::in_namespace(name, std::move(body)), cpp::gap()});
    directives.push_back(cpp::using_namespace("::" + name));
  }
  items.push_back(cpp::in_namespace(home + "::externs", std::move(directives)));
  const std::string text = print(items);

  // The user's C++ keeps its macros, but for those that would hide what the program declares.
  Names hidden = names_in(text);
  std::erase_if(hidden, [&](const std::string& name) { return header.users_names.contains(name); });
  hidden.insert({"min", "max"});
  for (const std::string& name : header.bare_names) {
    if (absl::ascii_isupper(name[0]) || is_common_macro(name)) hidden.insert(name);
  }
  return without_macros(hidden, text);
}

/// `code`, with `warnings` turned off in the compilers for which `condition` holds.
std::string without_warnings(const char* condition, std::initializer_list<const char*> warnings,
                             const std::string& code) {
  const std::string start = absl::StrCat("#if ", condition, "\n#pragma GCC diagnostic ");
  std::string text = start + "push\n";
  for (const char* warning : warnings)
    absl::StrAppend(&text, "#pragma GCC diagnostic ignored \"", warning, "\"\n");
  return absl::StrCat(text, "#endif\n\n", code, start, "pop\n#endif\n\n");
}

/// lmf's own `code`, safe from macros with `names` and from warnings that cannot apply to it. g++
/// gives these of a constant before it knows its value, as in `folder<sizeof...(Ts)>`, where one
/// that did not fit would be an error. A cast at each such place would slow every call.
std::string shielded(const Names& names, const std::string& code) {
  const std::string on_gcc =
      without_warnings("defined(__GNUC__) && !defined(__clang__)",
                       {"-Wsign-conversion", "-Wuseless-cast", "-Wtautological-compare"}, code);
  // nvcc says that a parameter was set and never used, even if it is `[[maybe_unused]]`.
  const std::string on_nvcc = "#ifdef __NVCC_DIAG_PRAGMA_SUPPORT__\n#pragma nv_diagnostic ";
  const std::string quiet = absl::StrCat(on_nvcc, "push\n#pragma nv_diag_suppress 550\n#endif\n",
                                         on_gcc, on_nvcc, "pop\n#endif\n");
  // Inlining makes `n < n` of `max n n`.
  return without_macros(names,
                        without_warnings("defined(__clang__)", {"-Wtautological-compare"}, quiet));
}

/// The names in lmf's own `code`. An `assume`d name may be a macro for the class that is meant.
Names own_names(std::string_view code, const core::Program& program) {
  Names names = names_in(code);
  for (const core::External* external : program.externals) {
    if (external->code.empty()) names.erase(external->name.str());
  }
  return names;
}

/// lmf sees one header at a time, so each leaves a mark for the next that has no module.
cpp::Items global_name_checks(const Header& header, const std::string& file) {
  if (header.interface == Interface::Module) return {};
  cpp::Items items;
  for (const std::string& name : header.bare_names) {
    append(items, {cpp::directive("ifdef LMF_GLOBAL_" + name),
                   cpp::directive(absl::StrCat("pragma message(\"", file,
                                               " and an earlier header both define `", name,
                                               "`; a `module` line gives each a namespace\")")),
                   cpp::directive("endif"), cpp::directive("define LMF_GLOBAL_" + name)});
  }
  return items;
}

}  // namespace

std::string assemble(const Header& header, const Compilation& compilation, const Options& options) {
  const core::Program& program = *compilation.core;
  const std::string abi = print(abi_of(header.interface));
  const std::string data = print(header.data);
  const std::string code = print(header.code);
  std::string identity =
      absl::StrCat(abi, header.module, data, code, print(header.exports(cpp::name(""))));
  for (const auto& [module, definitions] : header.externs)
    absl::StrAppend(&identity, module, print(definitions));
  const std::string id = fingerprint(identity);
  const std::string home = "lmf::rt2::program_" + id;

  // The reference translation is C++11, which opens one namespace at a time.
  const std::string rest = absl::StrCat("namespace lmf { namespace rt2 { namespace program_", id,
                                        " {\n", code, "}}}  // namespace ", home, "\n\n",
                                        print(header.exports(cpp::name("::" + home))), "\n");
  Runtime runtime = runtime_of(header, options);
  const std::string first = header.externs.empty() ? data + rest : data;
  runtime.names.merge(own_names(first, program));
  std::string text = shielded(runtime.names, runtime.text + first);
  if (!header.externs.empty()) {
    absl::StrAppend(&text, externs_of(header, id, home), shielded(own_names(rest, program), rest));
  }
  // Released headers share `most` and `least`, which have no linkage. Only their values are used.
  text = without_warnings("defined(__GNUC__) && __GNUC__ >= 16",
                          {"-Wexpose-global-module-tu-local"}, text);
  // Only the includer knows whether the module's namespace is inline.
  if (header.interface == Interface::Module)
    text = without_warnings("defined(__clang__)", {"-Winline-namespace-reopened-noninline"}, text);
  text = absl::StrCat(abi, print(global_name_checks(header, file_name(compilation.input))),
                      includes_of(header, program), without_min_and_max(runtime.standard_includes),
                      text);
  if (!options.flag("noguards")) {
    text = absl::StrCat("#ifndef LMF_PROGRAM_", id, "\n#define LMF_PROGRAM_", id, "\n\n", text,
                        "#endif\n");
  }
  const std::string source = file_name(compilation.input);
  return cpp::with_line_numbers(
      absl::StrCat("// Generated by lmf from ", source, ". Edit that file, not this one.\n", text),
      source.substr(0, source.rfind('.')) + ".hpp");
}

}  // namespace lmf::templates
