// `lmf bench`: from the command line to a suite, and from its results to files.
#include <absl/strings/match.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_split.h>
#include <unistd.h>

#include <filesystem>
#include <ostream>

#include "../actions.hpp"
#include "../output.hpp"
#include "compilers.hpp"
#include "lmf/plugin_loader.hpp"
#include "measure.hpp"

namespace lmf::bench {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void refuse(const std::string& message) { throw std::invalid_argument(message); }

class Command {
 public:
  Command(const tools::Request& request, Registry& registry, Context& context,
          const Console& console)
      : general_(request),
        request_(request.bench),
        registry_(registry),
        context_(context),
        console_(console) {}

  bool run() {
    Suite suite = is_suite() ? load_suite(general_.path, context_) : suite_of_one_program();
    apply_overrides(suite);
    read_baseline();
    const process::TemporaryFolder folder("lmf-bench");
    prepare_variants(suite, folder.path);
    for (const auto& [path, format] : outputs()) check_writable(path);

    process::Runner runner(folder.path + "/output", suite.timeout_seconds, suite.memory_bytes);
    Results results;
    try {
      identify_compilers(suite, folder.path);
      results = measure(suite,
                        {runner, folder.path, !request_.time_only,
                         [&](double done, const std::string& next) { show_progress(done, next); }});
    } catch (const process::Interrupted&) {
      return false;
    }
    if (console_.err_is_terminal) console_.err << "\r\033[K" << std::flush;
    write(results);
    if (!results.interrupted && !request_.baseline.empty()) compare_with_baseline(results);
    return !results.interrupted;
  }

 private:
  using Format = std::string (*)(const Results& results);

  bool is_suite() const {
    return absl::EndsWithIgnoreCase(general_.path, ".yaml") ||
           absl::EndsWithIgnoreCase(general_.path, ".yml");
  }

  Suite suite_of_one_program() const {
    if (request_.use.empty())
      refuse("`lmf bench` needs a suite, or `--use` with C++ that uses the program");
    expand(request_.input + request_.use, 1);
    Case only{fs::path(general_.path).stem(), {10, 100, 1000}, {}, request_.input};
    for (const absl::string_view each : absl::StrSplit(general_.pipeline, ',')) {
      const std::string pipeline =
          each.empty() ? registry_.default_dialect()->default_pipeline : std::string(each);
      only.variants.push_back(
          {pipeline, general_.path, {"--pipeline=" + pipeline}, "", request_.use});
    }
    for (const std::string& file : request_.against) {
      if (access(file.c_str(), R_OK) != 0) refuse("cannot read " + quote(file));
      only.variants.push_back({.name = file, .cpp = file, .use = request_.use});
    }
    return {.cases = {only}};
  }

  void apply_overrides(Suite& suite) const {
    if (is_suite() && !(request_.use + request_.input + general_.pipeline).empty()) {
      refuse("a suite has its own `use`, `input` and pipelines");
    }
    for (const std::string& name : request_.cases) {
      if (std::none_of(suite.cases.begin(), suite.cases.end(),
                       [&](const Case& each) { return each.name == name; })) {
        refuse("there is no case " + quote(name));
      }
    }
    std::erase_if(suite.cases, [&](const Case& each) {
      return !request_.cases.empty() &&
             std::count(request_.cases.begin(), request_.cases.end(), each.name) == 0;
    });
    for (Case& each : suite.cases) {
      if (!request_.sizes.empty()) each.sizes = request_.sizes;
      std::sort(each.sizes.begin(), each.sizes.end());
      each.sizes.erase(std::unique(each.sizes.begin(), each.sizes.end()), each.sizes.end());
    }
    suite.runs = request_.runs.value_or(suite.runs);
    suite.timeout_seconds = request_.timeout.value_or(suite.timeout_seconds);
    if (!request_.memory.empty()) {
      if (!parse_bytes(request_.memory)) refuse("`--max-memory` takes a size, as in `512M`");
      suite.memory_bytes = *parse_bytes(request_.memory);
    }
    choose_compilers(suite.compilers);
  }

  void choose_compilers(std::vector<Compiler>& compilers) const {
    if (!request_.compilers.empty()) compilers.clear();
    for (const std::string& name : request_.compilers) compilers.push_back({name, name});
    if (compilers.empty()) compilers = find_compilers();
    if (compilers.empty())
      refuse("there is no g++ or clang++ on PATH; name a compiler with `--compilers`");
    for (Compiler& compiler : compilers) {
      for (const absl::string_view flag : absl::StrSplit(request_.flags, ' ', absl::SkipEmpty())) {
        compiler.flags.emplace_back(flag);
      }
    }
  }

  static void identify_compilers(Suite& suite, const std::string& folder) {
    // The suite's caps may be too tight even for this.
    const Suite usual;
    process::Runner runner(folder + "/output", usual.timeout_seconds, usual.memory_bytes);
    for (Compiler& compiler : suite.compilers) {
      compiler.command = behind_wrappers(compiler.command);
      const Run run = runner.run({compiler.command, "--version"});
      if (!run.started)
        refuse("cannot run the compiler " + quote(compiler.command) + ": " + run.output);
      compiler.version = run.output.substr(0, run.output.find('\n'));
    }
  }

  void prepare_variants(Suite& suite, const std::string& folder) {
    int count = 0;
    for (Case& each : suite.cases) {
      for (Variant& variant : each.variants) {
        if (variant.cpp.empty()) {
          variant.cpp = folder + "/variant" + std::to_string(++count) + ".hpp";
          generate(variant);
        }
        variant.cpp = fs::absolute(variant.cpp);
        if (variant.cpp.find_first_of("\"\n") != std::string::npos)
          refuse("C++ cannot include " + quote(variant.cpp));
      }
    }
  }

  void generate(const Variant& variant) {
    for (const std::string& plugin : tools::plugins_named(variant.options, registry_))
      load_plugin(plugin, {}, registry_, context_.diagnostics);
    tools::Request request =
        tools::parse_command_line(variant.options, registry_, console_, context_.diagnostics);
    request.path = variant.source;
    request.output = variant.cpp;
    request.overrides.insert(request.overrides.end(), general_.overrides.begin(),
                             general_.overrides.end());
    if (context_.diagnostics.error_count() == 0)
      tools::compile(request, registry_, context_, console_);
    if (context_.diagnostics.error_count() > 0) throw Abort();
    if (!fs::exists(variant.cpp))
      refuse("the pipeline of " + quote(variant.name) + " writes no header");
  }

  std::vector<std::pair<std::string, Format>> outputs() const {
    std::vector<std::pair<std::string, Format>> all{{request_.json, to_json},
                                                    {request_.csv, to_csv},
                                                    {request_.html, to_html},
                                                    {request_.svg, to_svg}};
    std::erase_if(all, [](const auto& output) { return output.first.empty(); });
    return all;
  }

  /// Better found out before a long run than after it.
  void check_writable(const std::string& path) {
    if (path == "-") return;
    if (tools::would_replace_input(path, context_)) throw Abort();
    const fs::path target = fs::exists(path) ? fs::path(path) : fs::absolute(path).parent_path();
    const int problem = fs::is_directory(path)              ? EISDIR
                        : access(target.c_str(), W_OK) == 0 ? 0
                                                            : errno;
    if (problem != 0)
      refuse("cannot write " + quote(path) + ": " + std::generic_category().message(problem));
  }

  void show_progress(double done, const std::string& next) const {
    constexpr std::size_t width = 24;
    if (!console_.err_is_terminal) return;
    std::string bar(static_cast<std::size_t>(done * width), '#');
    bar.resize(width, '.');
    console_.err << absl::StrFormat("\r\033[K[%s] %3.0f%%  %.44s", bar, 100 * done, next)
                 << std::flush;
  }

  void write(const Results& results) {
    bool shows_table = true;
    for (const auto& [path, format] : outputs()) {
      tools::write_output(path, {"", format(results)}, console_.out, context_);
      shows_table = shows_table && path != "-";
    }
    if (shows_table) console_.out << to_table(results);
  }

  void read_baseline() {
    if (request_.baseline.empty()) return;
    const std::string number = request_.fail_over.substr(
        0, request_.fail_over.size() - (request_.fail_over.ends_with('%') ? 1 : 0));
    if (!absl::SimpleAtod(number, &percent_) || !(percent_ >= 0))
      refuse("`--fail-over` takes a percentage, as in `20%`");
    // It is no input of the context, since `--json` may well replace it.
    Sources sources;
    std::string problem;
    try {
      if (const SourceFile* file = sources.load(request_.baseline, problem))
        baseline_ = points_from_json(file->text());
    } catch (const std::exception& thrown) {
      problem = thrown.what();
    }
    if (baseline_.empty()) {
      refuse("cannot use the baseline " + quote(request_.baseline) + ": " +
             (problem.empty() ? "it has no results" : problem));
    }
  }

  void compare_with_baseline(const Results& results) {
    const auto key = [](const Point& point) {
      return std::tie(point.case_name, point.variant, point.compiler, point.size);
    };
    bool compared = false;
    for (const Point& now : results.points) {
      const auto before = std::find_if(baseline_.begin(), baseline_.end(),
                                       [&](const Point& each) { return key(each) == key(now); });
      if (before == baseline_.end()) continue;
      compared = true;
      for (const std::string& regression : regressions(*before, now, percent_)) {
        context_.diagnostics.error(
            {}, absl::StrFormat("regression in %s, %s, %s, %d: %s", now.case_name, now.variant,
                                now.compiler, now.size, regression));
      }
    }
    if (!compared) refuse("the baseline has none of the points that were measured");
  }

  const tools::Request& general_;
  const Request& request_;
  Registry& registry_;
  Context& context_;
  const Console& console_;
  std::vector<Point> baseline_;
  double percent_ = 0;
};

}  // namespace
}  // namespace lmf::bench

namespace lmf::tools {

bool run_bench(const Request& request, Registry& registry, Context& context,
               const Console& console) {
  return bench::Command(request, registry, context, console).run();
}

}  // namespace lmf::tools
