#include <absl/strings/str_join.h>

#include "boundary/boundary.hpp"
#include "boundary/intrinsics.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/registry.hpp"
#include "lmf/variadic_exports.hpp"
#include "quoted/snippet.hpp"
#include "reference/reference.hpp"
#include "settings.hpp"
#include "steps.hpp"
#include "text/cpp_text.hpp"
#include "text/runtime_files.hpp"
#include "text/runtime_needs.hpp"
#include "tuned/tuned.hpp"

namespace lmf {
namespace {

using namespace templates;

Option namespace_option() {
  return Option::text("namespace", "", "Offer `NAME::f_t` and `NAME::f_v`, as `module NAME` does");
}

void bind_cpp(Compilation& compilation, const Options& options) {
  read_snippets(*compilation.core);
  const bool is_module = !namespace_of(compilation, options).empty();
  if (is_module) convert_catching_exports(*compilation.core);
  if (options.flag("library")) swap_in_intrinsics(compilation);
  expand_assumed_functions(*compilation.core, is_module);
  if (is_module) convert_exports(*compilation.core);
}

void write_header(Compilation& compilation, const Options& options) {
  core::Program& program = *compilation.core;
  if (is_tuned(options)) {
    run_lacking_steps(compilation, options);
  } else {
    keep_only_exports(compilation);
    read_snippets(program);
  }
  if (options.text("includedir").find_first_of("\"\n\r") != std::string::npos) {
    refuse(compilation,
           "an `#include` cannot name the folder " + quote(escaped(options.text("includedir"))),
           "");
  }

  Header header{options.text("abi") == "norri-2023" ? Interface::Norri2023 : Interface::Norri2016};
  header.bare_names = namespace_of(compilation, options);
  header.module = absl::StrJoin(header.bare_names, "::");
  for (const std::string& name : header.bare_names) {
    if (!is_common_macro(name)) continue;
    compilation.context.diagnostics
        .warning(program.exports.empty() ? Span{} : program.exports[0].span,
                 "the namespace " + quote(name) + " has the name of a common macro")
        .hint(
            "where that macro is defined, C++ cannot name the module; `--namespace` gives it "
            "another name");
  }
  if (!header.module.empty()) {
    header.interface = Interface::Module;
    if (is_tuned(options) && !std::ranges::all_of(program.exports, &core::Export::converted)) {
      refuse(compilation, "the exports were converted without a namespace",
             "give `--namespace` to every run, or to none");
    }
  } else if (!program.exports.empty() && program.exports[0].converted) {
    refuse(compilation, "`bind-cpp` was given a namespace and `templates` was not",
           "`--namespace` sets both");
  }

  note_runtime_needs(program, header);
  if (is_tuned(options)) {
    write_tuned(compilation, header, nesting_of(options));
  } else if (header.interface == Interface::Module ||
             program.convention != core::Convention::Delayed) {
    compilation.context.diagnostics
        .error(program.exports.empty() ? Span{} : program.exports[0].span,
               "the reference translation has no modules and no strict evaluation")
        .hint("`--set templates.style=tuned` compiles this");
    return;
  } else {
    write_reference(program, header);
  }
  compilation.artifact = {"a.hpp", assemble(header, compilation, options)};
}

/// The declaration by which C++ uses `exported`, in Markdown.
std::string describe_export(Compilation& compilation, const Options& options,
                            const core::Export& exported) {
  const auto constant_type = [](const core::Type* type) -> std::string {
    const ConstantType* row = constant_type_of(*type);
    return row ? row->public_spelling : "";
  };
  std::vector<std::string> path = namespace_of(compilation, options);
  const bool is_module = !path.empty();
  path.push_back(public_name(exported.name.str()));
  std::string name = absl::StrJoin(path, "::");
  std::vector<const core::Type*> types = arrows_of(exported.type);
  if (exported.is_tried && !catches_failures(*compilation.core, exported))
    types.back() = types.back()->parts[0];
  std::vector<std::string> parameters;
  for (const core::Type* each : std::span(types).first(types.size() - 1)) {
    parameters.push_back(is_module && !constant_type(each).empty() ? constant_type(each) : "class");
    if (is_module && each->kind == core::Type::Kind::Template)
      parameters.back() = "template <class...> class";
  }
  if (is_module && compilation.core->has(variadic_property(exported.name))) {
    const std::string each = constant_type(types[types.size() - 2]->parts[0]);
    parameters.back() = (each.empty() ? "class" : each) + "...";
  }
  if (is_module) {
    name += constant_type(types.back()).empty() ? "_t" : "_v";
    if (!parameters.empty()) name += "<" + absl::StrJoin(parameters, ", ") + ">";
  } else {
    name += "::type";
    const std::string call = options.text("abi") == "norri-2023" ? "::app" : "::apply";
    for (const std::string& each : parameters)
      name.append(call).append("<").append(each).append(">::type");
  }
  return "In C++: " + quote(name);
}

}  // namespace

void register_templates(Registry& registry) {
  registry.stages.add({
      .name = "bind-cpp",
      .help = "Show the optimizers where the program meets C++; for `templates` only",
      .options = {namespace_option(),
                  Option::flag("library", true,
                               "Use the C++ forms of `sort_on` and the set operations")},
      .breaks = {property::closed_functions},
      .run = bind_cpp,
  });
  registry.stages.add({
      .name = "templates",
      .help = "Write a C++17 header of template metaprograms",
      .role = Role::Backend,
      .options = {Option::choice("style", {"tuned", "reference"},
                                 "Fast and of any depth, or Norri's translation"),
                  Option::choice("abi", {"norri-2016", "norri-2023"},
                                 "The interface of a file without `module`"),
                  namespace_option(),
                  Option::integer(
                      "nesting", 128,
                      "The most levels that recursion nests before the machine takes over"),
                  Option::flag("packs", true, "Turn recursion over lists into operations on packs"),
                  Option::flag("constexpr", true, "Try whole functions in `constexpr` first"),
                  Option::text("includedir", "", "Include the runtime from this folder"),
                  Option::flag("addruntime", false, "Copy the runtime in, even with `includedir`"),
                  Option::flag("noguards", false, "Leave out the include guard")},
      .run = write_header,
      .handles = {feature::exports, feature::externs},
      .describe_export = describe_export,
      .runtime_files = runtime_files,
      .steps = "templates-steps",
  });
  register_steps(registry);
  for (const core::IntrinsicInfo& row : intrinsic_rows()) registry.intrinsics.add(row);

  const char* group = "Generating C++";
  registry.shortcuts.add({"-a,--addruntime", "addruntime", "", group,
                          "Copy the runtime into the header, even with -i"});
  registry.shortcuts.add(
      {"-i,--includedir", "includedir", "DIR", group, "Include the runtime from DIR"});
  registry.shortcuts.add({"-n,--noguards", "noguards", "", group, "Leave out the include guard"});
  registry.shortcuts.add(
      {"--abi", "abi", "ABI", group, "norri-2016 or norri-2023, for a file without `module`"});
  registry.shortcuts.add(
      {"--namespace", "namespace", "NAME", group, "Offer `NAME::f_t` and `NAME::f_v`"});
  registry.commands.add({.name = "templates",
                         .help = "Show the C++ header of the definitions, with TERM as `main`",
                         .stage = "templates"});
}

}  // namespace lmf
