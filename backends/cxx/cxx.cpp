// Evaluates a program by having a C++ compiler instantiate its templates.
#include <absl/strings/str_split.h>

#include <ostream>

#include "compiler.hpp"
#include "errors.hpp"
#include "lmf/advice.hpp"
#include "lmf/core/walk.hpp"
#include "lmf/cpp/names.hpp"
#include "object.hpp"

namespace lmf {
namespace cxx {
namespace {

constexpr const char* entries_exported = "entries-exported";
/// The feature of taking the user's own headers.
constexpr const char* headers = "headers";

void export_entries(Compilation& compilation, const Options& options) {
  core::Program& program = *compilation.core;
  if (program.entries.empty() &&
      (!compilation.tree->dialect || compilation.tree->dialect->only_declares)) {
    compilation.context.diagnostics.error(compilation.input.span(0, 0), "there is nothing to run")
        .hint("define `main`, or give an expression with `-e`");
    return;
  }
  // A library module's name may be that of a class in `std`.
  if (!program.module || program.module.text().starts_with("std."))
    program.module = compilation.context.intern("lmf_program");
  export_tokens(program, options.integer("max-lazy"));
  core::remove_unreachable(program);
}

/// Each as an `#include` names it.
std::vector<std::string> includes_of(const Options& options, Diagnostics& diagnostics) {
  std::vector<std::string> includes;
  for (const std::string& given : options.list("include")) {
    const bool is_bracketed = given.starts_with('<') && given.ends_with('>');
    const std::string path = is_bracketed ? given.substr(1, given.size() - 2) : given;
    if (path.empty() || path.find_first_of("\"<>\n\r") != std::string::npos) {
      diagnostics.error({}, "an `#include` cannot name " + quote(given), Fault::Command);
      throw Abort();
    }
    includes.push_back(is_bracketed ? given : '"' + path + '"');
  }
  return includes;
}

/// Runs the stage that offers exports to C++.
std::string write_header(Compilation& compilation, const Sites& sites) {
  const std::optional<Alternative> found =
      find_alternative(compilation.registry, {.features = {feature::exports, feature::externs}});
  const Stage* writer = found ? compilation.registry.stages.find(found->stage) : nullptr;
  if (!writer) throw std::runtime_error("no stage writes C++");

  Diagnostics& diagnostics = compilation.context.diagnostics;
  Diagnostics earlier = std::exchange(diagnostics, {});
  std::exception_ptr thrown;
  try {
    writer->run(compilation, Options(writer->options));
  } catch (...) {
    thrown = std::current_exception();
  }
  // Its warnings are for those who would include the header.
  const Diagnostics own = std::exchange(diagnostics, std::move(earlier));
  for (const Diagnostic& each : own.all()) {
    if (each.severity != Severity::Error) continue;
    diagnostics.error(sites.original(each.span), each.message, each.fault).hint(each.advice);
  }
  if (thrown) std::rethrow_exception(thrown);
  if (own.error_count() > 0) throw Abort();
  return std::exchange(compilation.artifact, {}).value().bytes;
}

std::string cpp_name(Symbol module, Symbol exported) {
  std::string path;
  for (const absl::string_view part : absl::StrSplit(module.str(), '.'))
    path += cpp::public_name(std::string(part)) + "::";
  return path + exported.str();
}

void print(Compilation& compilation, const core::Entry& entry, std::span<const Token> tokens) {
  syntax::Program& tree = *compilation.tree;
  syntax::Node* value = read_tokens(tokens, entry.type, *compilation.core, tree);
  const Dialect* dialect = tree.dialect ? tree.dialect : compilation.registry.default_dialect();
  compilation.out << dialect->print_result(
      entry.command ? *entry.command : *tree.make<syntax::Command>({}, value), *value);
}

void run_program(Compilation& compilation, const Options& options) {
  Context& context = compilation.context;
  const std::vector<std::string> includes = includes_of(options, context.diagnostics);
  const std::vector<core::Entry> entries = compilation.core->entries;
  const std::vector<core::Export> exports = compilation.core->exports;
  const Sites sites(*compilation.core);
  const std::string header = write_header(compilation, sites);

  // One at a time, so that the values before a failure are shown.
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const std::string exported = cpp_name(compilation.core->module, exports.at(i).name);
    const Span span = exports[i].span;
    const Compiled compiled =
        compile(storing_source(includes, header, exported), options, context, span);
    if (!compiled.succeeded) return report_errors(compiled, sites, span, context.diagnostics);
    const std::optional<std::vector<Token>> tokens = stored_tokens(compiled.bytes);
    if (!tokens) {
      context.diagnostics
          .error({}, quote(compiled.name) + " wrote no object file with the value", Fault::Command)
          .hint("`CXX` must name a compiler that takes the flags of g++");
      return;
    }
    print(compilation, entries[i], *tokens);
  }
}

}  // namespace
}  // namespace cxx

void register_cxx(Registry& registry) {
  registry.stages.add({
      .name = "export-entries",
      .help = "Offer C++ the values to show, in place of the exports; for `cxx` only",
      .options = {Option::integer("max-lazy", 1000,
                                  "How many constructors with lazy fields are shown")},
      .gives = {cxx::entries_exported},
      .run = cxx::export_entries,
  });
  registry.stages.add({
      .name = "cxx",
      .help = "Evaluate the program with the C++ compiler, and print its value",
      .role = Role::Backend,
      .options = {Option::list("include", "A header to include before the program"),
                  Option::integer("timeout", 60, "The seconds that the compiler may take"),
                  Option::size("max-memory", "4G", "The memory that it may take")},
      .needs = {cxx::entries_exported},
      .run = cxx::run_program,
      .handles = {feature::running, feature::externs, cxx::headers},
  });
  registry.shortcuts.add({"--include", "include", "HEADER", "Running",
                          "Include HEADER where the C++ compiler evaluates"});
  registry.commands.add({.name = "cxx", .help = "Run it in the C++ compiler", .stage = "cxx"});
}

}  // namespace lmf
