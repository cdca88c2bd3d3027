#include "command_line.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <sstream>

#include "bench/suite.hpp"
#include "lmf/version.hpp"

namespace lmf::tools {
namespace {

constexpr const char* general = "Options";
constexpr const char* debugging = "Writing passes";

Override parse_override(const std::string& text) {
  const std::size_t equals = text.find('=');
  const std::size_t dot = text.substr(0, equals).find('.');
  if (equals == std::string::npos || dot == std::string::npos || dot == 0) {
    throw CLI::ValidationError("--set takes STAGE.OPTION=VALUE, not " + quote(text));
  }
  return {text.substr(0, dot), text.substr(dot + 1, equals - dot - 1), text.substr(equals + 1)};
}

/// CLI11 would read `010` as octal, and `0x10` as hexadecimal.
std::string decimal(const std::string& digits) {
  if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
    throw CLI::ValidationError("expected a decimal number, not " + quote(digits));
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size() - 1));
}

class CommandLine {
 public:
  /// Without `later_words`, the names of the subcommands that came after the first releases are
  /// names of files.
  explicit CommandLine(const Registry& registry, bool later_words = true) {
    app_.set_version_flag("--version", "lmf " LMF_VERSION);
    app_.option_defaults()->take_last();
    app_.get_formatter()->column_width(34);
    app_.footer(
        "Exit status: 0 success, 1 an error in the program, 2 an error in the command, pipeline\n"
        "or plugin, 3 a failure while the program runs.");
    add_general_options();
    for (const Shortcut& shortcut : registry.shortcuts) add(shortcut);
    add_debugging_options();
    add_subcommand("repl", "Read definitions and expressions interactively", Request::Action::Repl)
        ->add_option("FILE", request_.path, "A file to load first");
    add_bench();
    add_subcommand("fmt", "Format .nri files in place; with --check, only tell",
                   Request::Action::Format)
        ->add_option("FILE", request_.paths, "The files, or - for standard input")
        ->take_all()
        ->required();
    add_subcommand("lsp", "Serve an editor by the Language Server Protocol", Request::Action::Serve)
        ->add_flag("--stdio")
        ->description("Has no effect; some editors pass it");
    add_explain();
    if (later_words) {
      add_test();
      add_profile();
      add_conform();
    }
    add_subcommand("list", "Show the stages with their options, and the built-in pipelines",
                   Request::Action::List);
    add_subcommand("runtime", "Write the C++ runtime headers", Request::Action::WriteRuntime)
        ->add_option("DIR", request_.path, "The folder to write to")
        ->required();
  }

  Request parse(const std::vector<std::string>& arguments, const Console& console,
                Diagnostics& diagnostics) && {
    try {
      app_.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    } catch (const CLI::Success& answered) {
      app_.exit(answered, console.out, console.err);
      request_.action = Request::Action::Nothing;
    } catch (const CLI::ExtrasError&) {
      report_extra(app_.remaining(true).at(0), diagnostics);
    } catch (const CLI::ParseError& problem) {
      diagnostics.error({}, problem.what(), Fault::Command).hint("`lmf --help` shows the options");
    }
    if (diagnostics.error_count() > 0) request_.action = Request::Action::Nothing;
    request_.format = format(console);
    return std::move(request_);
  }

 private:
  CLI::Option* add_value(const char* flags, std::string& value, const char* placeholder,
                         const char* help) {
    return app_.add_option(flags, value, help)->option_text(placeholder);
  }

  /// An option that may be repeated. `take` gets the values in the order of the command line.
  CLI::Option* add_each(const std::string& flags, const std::string& placeholder,
                        const std::string& help,
                        const std::function<void(const std::string&)>& take) {
    return app_.add_option_function<std::string>(flags, take, help)
        ->trigger_on_parse()
        ->option_text(placeholder);
  }

  void add_general_options() {
    add_value("FILE", request_.path, " ", "The program, or - for standard input");
    CLI::Option* pipeline =
        add_value("-p,--pipeline", request_.pipeline, "P",
                  "A YAML file or a built-in name; the default follows the extension");
    app_.add_flag("--project", request_.project, "Use the nearest lmf.yaml, and load its plugins")
        ->excludes(pipeline)
        ->option_text(" ");
    add_value("--backend", request_.backend, "STAGE",
              "Use this backend, with its usual optimizers, in place of the pipeline's");
    add_each(
        "--set", "STAGE.OPTION=VALUE", "Override one option of a stage",
        [this](const std::string& text) { request_.overrides.push_back(parse_override(text)); });
    add_each("--plugin", "LIBRARY", "Load a plugin",
             [this](const std::string& path) { request_.plugins.push_back(path); });
    add_value("-o,--output", request_.output, "FILE",
              "Where the result goes; - is standard output");
    add_value("--depfile", request_.depfile, "FILE", "Write the files read, as a Make rule");
    app_.add_flag("--check", request_.check, "Stop after type checking");
    app_.add_flag("--types", request_.types, "The same, and print the type of each definition");
    app_.add_flag("--remarks", request_.remarks, "Tell what the backend made of each function");
    add_value("--diagnostics", diagnostics_, "FORMAT", "text or json")
        ->check(CLI::IsMember({"text", "json"}));
    add_value("--color", color_, "WHEN", "auto, always or never")
        ->check(CLI::IsMember({"auto", "always", "never"}));
  }

  void add(const Shortcut& shortcut) {
    const auto set = [this, &shortcut](const std::string& value) {
      request_.overrides.push_back({"", shortcut.option, value});
    };
    CLI::Option* option = shortcut.placeholder.empty()
                              ? app_.add_flag_callback(
                                    shortcut.name, [set] { set("true"); }, shortcut.help)
                              : add_each(shortcut.name, shortcut.placeholder, shortcut.help, set);
    option->group(shortcut.group);
  }

  void add_debugging_options() {
    app_.option_defaults()->group(debugging);
    add_each("--print-after", "STAGE", "Print the program after STAGE",
             [this](const std::string& stage) { request_.print_after.push_back(stage); });
    app_.add_flag("--print-after-all", request_.print_after_all, "Print it after every stage");
    add_value("--stop-after", request_.stop_after, "STAGE",
              "Stop there, with the program as the result");
    app_.add_flag("--verify-each", request_.verify_each, "Verify the program after every stage");
    app_.add_flag("--time-passes", request_.time_passes, "Report the time of each stage");
    app_.add_flag("--print-pipeline", request_.print_pipeline,
                  "Print the pipeline as YAML, and stop");
  }

  void add_bench() {
    CLI::App& command = *add_subcommand("bench", "Time generated metaprograms across C++ compilers",
                                        Request::Action::Bench);
    command.option_defaults()->group(general);
    const auto add = [&](const char* flag, auto& value, const char* placeholder, const char* help) {
      return command.add_option(flag, value, help)->option_text(placeholder);
    };
    const auto add_list = [&](const char* flag, auto& values, const char* placeholder,
                              const char* help) {
      return add(flag, values, placeholder, help)
          ->delimiter(',')
          ->allow_extra_args(false)
          ->take_all();
    };
    bench::Request& asked = request_.bench;
    add("FILE", request_.path, " ", "A program, or a suite in YAML")->required();
    add("--use", asked.use, "C++", "What to compile after the program's header; ${N} is the size");
    add("--input", asked.input, "C++", "What to compile before it, and also alone");
    add_list("--against", asked.against, "FILE,...", "C++ files to use in place of the header");
    add_list("--cases", asked.cases, "NAME,...", "Only these cases of a suite");
    add_list("--sizes", asked.sizes, "N,...", "The values of ${N}")
        ->transform(decimal)
        ->check(CLI::Range(std::int64_t{0}, bench::largest_size));
    add_list("--compilers", asked.compilers, "NAME,...", "By default each g++ and clang++ on PATH");
    add("--flags", asked.flags, "FLAGS", "More flags for every compiler");
    add("--runs", asked.runs, "N", "How often to time each point; 3")
        ->transform(decimal)
        ->check(CLI::Range(1, 1000));
    add("--timeout", asked.timeout, "SECONDS", "The cap on one compilation; 60")
        ->check(CLI::PositiveNumber);
    add("--max-memory", asked.memory, "SIZE", "The cap on its memory; 4G");
    command.add_flag("--time-only", asked.time_only, "Skip the search for the depth and the count");
    add("--json", asked.json, "FILE", "Write the results as JSON");
    add("--csv", asked.csv, "FILE", "Write them as CSV");
    add("--html", asked.html, "FILE", "Write a page of charts");
    add("--svg", asked.svg, "FILE", "Write the first of those charts alone");
    CLI::Option* baseline = add("--baseline", asked.baseline, "FILE", "Compare with earlier JSON");
    add("--fail-over", asked.fail_over, "PERCENT", "The rise that fails with status 1; 20%")
        ->needs(baseline);
  }

  void add_test() {
    CLI::App& command =
        *add_subcommand("test", "Run each definition test_NAME : Bool", Request::Action::Test);
    command.option_defaults()->group(general);
    command.add_option("FILE", request_.paths, "The files, or - for standard input")
        ->take_all()
        ->required();
    command.add_option("--only", request_.test.only, "Run only this test; may be repeated")
        ->option_text("NAME")
        ->allow_extra_args(false)
        ->take_all();
    command.add_flag("--list", request_.test.lists, "Print the names of the tests, and run none");
  }

  void add_explain() {
    CLI::App& command =
        *add_subcommand("explain", "Write a page about a program's way through the pipeline",
                        Request::Action::Explain);
    command.option_defaults()->group(general);
    command.add_option("FILE", request_.path, "The program")->required();
    command.add_option("--latex", request_.latex, "Also write the derivations as LaTeX")
        ->option_text("FILE");
  }

  void add_profile() {
    CLI::App& command = *add_subcommand(
        "profile", "Show what each definition costs the C++ compiler", Request::Action::Profile);
    command.option_defaults()->group(general);
    command.add_option("FILE", request_.path, "The program")->required();
    command.add_option("USE", request_.profile.use, "A C++ file that uses its header")->required();
    command.add_option("FLAGS", request_.profile.flags, "After --, flags for clang")->take_all();
    command.add_option("--html", request_.profile.html, "Write a flame graph")->option_text("FILE");
  }

  void add_conform() {
    CLI::App& command = *add_subcommand("conform", "Hold a pipeline to the evaluator's answers",
                                        Request::Action::Conform);
    command.option_defaults()->group(general);
    command.add_option("--seed", request_.conform.seed, "The first random program; 1")
        ->transform(decimal)
        ->option_text("N");
    command.add_option("--count", request_.conform.count, "How many random programs; 200")
        ->transform(decimal)
        ->option_text("N");
  }

  CLI::App* add_subcommand(const char* name, const char* help, Request::Action action) {
    return app_.add_subcommand(name, help)->fallthrough()->callback([this, action] {
      request_.action = action;
    });
  }

  void report_extra(const std::string& argument, Diagnostics& diagnostics) {
    if (!argument.starts_with('-')) {
      diagnostics.error({}, "unexpected argument " + quote(argument), Fault::Command)
          .hint("lmf reads one file at a time");
      return;
    }
    Suggestion suggestion(argument.substr(0, argument.find('=')));
    for (const CLI::Option* option : app_.get_options()) {
      for (const std::string& name : option->get_lnames()) suggestion.consider("--" + name);
    }
    diagnostics.error({}, "unknown option " + quote(argument), Fault::Command)
        .hint("`lmf --help` shows the options")
        .hint(suggestion.hint());
  }

  DiagnosticFormat format(const Console& console) const {
    if (diagnostics_ == "json") return DiagnosticFormat::Json;
    const bool suits_color = console.err_is_terminal && !std::getenv("NO_COLOR");
    const bool colored = color_ == "always" || (color_ == "auto" && suits_color);
    return colored ? DiagnosticFormat::ColoredText : DiagnosticFormat::Text;
  }

  CLI::App app_{"lmf: typed lambda calculi to C++ templates, and more", "lmf"};
  Request request_;
  std::string diagnostics_ = "text";
  std::string color_ = "auto";
};

}  // namespace

std::vector<std::string> plugins_named(const std::vector<std::string>& arguments,
                                       const Registry& registry) {
  const auto names_one = [](const std::string& each) { return each.starts_with("--plugin"); };
  if (std::ranges::none_of(arguments, names_one)) return {};
  std::stringstream unused;
  Diagnostics ignored;
  return CommandLine(registry).parse(arguments, {unused, unused, unused}, ignored).plugins;
}

Request parse_command_line(const std::vector<std::string>& arguments, const Registry& registry,
                           const Console& console, Diagnostics& diagnostics) {
  // `lmf test` goes on compiling a file that is named `test`.
  const auto names_file = [](const std::string& word) {
    std::error_code ignored;
    return (word == "test" || word == "profile" || word == "conform") &&
           std::filesystem::is_regular_file(word, ignored);
  };
  if (std::ranges::any_of(arguments, names_file)) {
    std::stringstream unused;
    Diagnostics ignored;
    const Console silent{unused, unused, unused, console.err_is_terminal};
    Request request = CommandLine(registry, false).parse(arguments, silent, ignored);
    if (request.action != Request::Action::Nothing) return request;
  }
  return CommandLine(registry).parse(arguments, console, diagnostics);
}

}  // namespace lmf::tools
