#include "measure.hpp"

#include <absl/strings/str_cat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <map>
#include <set>

#include "compilers.hpp"

namespace lmf::bench {
namespace {

using Strings = std::vector<std::string>;

std::string describe_machine() {
  std::ifstream processors("/proc/cpuinfo");
  std::string model = "an unknown processor";
  for (std::string line; std::getline(processors, line);) {
    if (line.starts_with("model name")) model = line.substr(line.find(':') + 2);
  }
  return absl::StrCat(model, ", ", sysconf(_SC_NPROCESSORS_ONLN), " cores");
}

/// The median and the spread.
std::pair<double, double> summarize(const std::vector<Run>& runs, double Run::* field) {
  std::vector<double> values;
  values.reserve(runs.size());
  for (const Run& run : runs) values.push_back(run.*field);
  std::sort(values.begin(), values.end());
  return {(values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2,
          values.back() - values.front()};
}

/// The variants of one case, on one compiler at one size.
class Group {
 public:
  Group(const Bench& bench, const Suite& suite, const Case& measured, const Compiler& compiler,
        std::int64_t size)
      : bench_(bench), suite_(suite), compiler_(compiler) {
    const std::int64_t calls = measured.calls.contains(size) ? measured.calls.at(size) : 1;
    const auto line = [&](const std::string& text) { return expand(text, size, calls) + "\n"; };
    const std::string input = line(measured.input);
    input_.path = write(input);
    for (const Variant& variant : measured.variants) {
      const std::string unused = absl::StrCat(input, "#include \"", variant.cpp, "\"\n");
      const std::string used = unused + line(variant.use);
      subjects_.push_back({{measured.name, variant.name, compiler.name, size},
                           {write(used)},
                           {write(unused)},
                           variant.check.empty() ? "" : write(used + line(variant.check))});
    }
  }

  /// The variants take turns, so that a slow spell of the machine falls on all of them alike.
  void time(std::int64_t rounds) {
    for (std::int64_t round = 0; round < rounds; ++round) {
      time_if_it_compiles(input_);
      for (Subject& subject : subjects_) {
        if (!subject.point.ok() || has_run_enough(subject.used)) continue;
        Run run = compile(subject.used.path, {});
        if (run.end != Run::End::Success) {
          record_failure(run, subject.point);
          continue;
        }
        subject.used.runs.push_back(std::move(run));
        time_if_it_compiles(subject.unused);
      }
    }
  }

  void check() {
    for (Subject& subject : subjects_) {
      if (!subject.point.ok() || subject.checked.empty()) continue;
      // What a result is compared with may need more depth than the result does.
      Strings limits{"-ftemplate-depth=4096", "-fconstexpr-depth=4096"};
      if (is_clang(compiler_)) limits.emplace_back("-fbracket-depth=4096");
      const Run run = compile(subject.checked, limits);
      if (run.end != Run::End::Success) record_failure(run, subject.point);
    }
  }

  /// `depths` has each variant's depth at the size before, which is often the answer.
  void probe(std::map<std::string, std::int64_t>& depths) {
    const std::optional<std::int64_t> of_input = count_classes(input_.path);
    for (Subject& subject : subjects_) {
      if (!subject.point.ok()) continue;
      std::int64_t& guess = depths[subject.point.variant];
      subject.point.template_depth = least_depth(subject.used.path, guess);
      guess = subject.point.template_depth.value_or(0);
      if (const auto count = count_classes(subject.used.path))
        subject.point.instantiations = *count - of_input.value_or(0);
    }
  }

  void report(std::vector<Point>& points) {
    for (auto& [point, used, unused, checked] : subjects_) {
      const std::vector<Run>& runs = used.runs;
      if (point.ok() && runs.empty()) continue;
      point.input_cpu_seconds = input_.cpu_seconds();
      if (point.ok()) {
        point.runs = std::ssize(runs);
        std::tie(point.cpu_seconds, point.cpu_spread_seconds) = summarize(runs, &Run::cpu_seconds);
        std::tie(point.wall_seconds, point.wall_spread_seconds) =
            summarize(runs, &Run::wall_seconds);
        // Noise only ever adds time, and would swamp a small difference of two medians.
        if (!unused.runs.empty())
          point.net_cpu_seconds =
              std::max(0.0, used.least_cpu_seconds() - unused.least_cpu_seconds());
        for (const Run& run : runs)
          point.peak_rss_bytes = std::max(point.peak_rss_bytes.value_or(0), run.peak_rss_bytes);
      }
      points.push_back(point);
    }
  }

 private:
  struct TimedFile {
    std::string path;
    std::vector<Run> runs = {};

    double least_cpu_seconds() const {
      return std::ranges::min(runs, {}, &Run::cpu_seconds).cpu_seconds;
    }
    std::optional<double> cpu_seconds() const {
      return runs.empty() ? std::nullopt : std::optional(summarize(runs, &Run::cpu_seconds).first);
    }
  };

  /// A variant after the input: with its use, without it, and with its use and its check.
  struct Subject {
    Point point;
    TimedFile used;
    TimedFile unused;
    std::string checked;
  };

  std::string write(const std::string& text) {
    std::string file = absl::StrCat(bench_.folder, "/point", files_++, ".cpp");
    if (!(std::ofstream(file) << text << std::flush))
      throw std::runtime_error("cannot write " + quote(file));
    return file;
  }

  Run compile(const std::string& file, const Strings& more) {
    Strings command{compiler_.command, "-std=c++17", "-fsyntax-only", "-iquote", suite_.folder};
    command.insert(command.end(), compiler_.flags.begin(), compiler_.flags.end());
    command.insert(command.end(), more.begin(), more.end());
    command.push_back(file);
    return bench_.runner.run(command);
  }

  bool has_run_enough(const TimedFile& file) const {
    double total = 0;
    for (const Run& run : file.runs) total += run.cpu_seconds;
    return suite_.enough_seconds && total >= suite_.enough_seconds;
  }

  /// A file that has failed is not tried again.
  void time_if_it_compiles(TimedFile& file) {
    if (failed_.contains(file.path)) return;
    Run run = compile(file.path, {});
    run.end == Run::End::Success ? file.runs.push_back(std::move(run))
                                 : void(failed_.insert(file.path));
  }

  std::optional<std::int64_t> least_depth(const std::string& file, std::int64_t guess) {
    constexpr std::int64_t deepest = 1 << 24;
    std::int64_t fails = 0;
    std::optional<std::int64_t> compiles;
    for (std::int64_t depth = guess > 0 ? guess : 16; compiles != fails + 1;) {
      const Run::End end =
          compile(file, {absl::StrCat("-ftemplate-depth=", depth), "-Wfatal-errors"}).end;
      if (end == Run::End::Timeout || end == Run::End::Memory || depth > deepest)
        return std::nullopt;
      end == Run::End::Success ? void(compiles = depth) : void(fails = depth);
      depth = !compiles ? 2 * depth : depth == guess ? guess - 1 : (fails + *compiles) / 2;
    }
    return compiles;
  }

  std::optional<std::int64_t> count_classes(const std::string& file) {
    if (compile(file, flags_to_count_classes(compiler_)).end != Run::End::Success)
      return std::nullopt;
    return bench::count_classes(compiler_, bench_.runner.log());
  }

  const Bench& bench_;
  const Suite& suite_;
  const Compiler& compiler_;
  int files_ = 0;
  TimedFile input_;
  std::vector<Subject> subjects_;
  std::set<std::string> failed_;
};

}  // namespace

Results measure(const Suite& suite, const Bench& bench) {
  Results results{describe_machine(), suite.compilers};
  double groups = 0;
  double done = 0;
  for (const Case& each : suite.cases)
    groups += static_cast<double>(each.sizes.size() * suite.compilers.size());
  for (const Case& each : suite.cases) {
    for (const Compiler& compiler : suite.compilers) {
      std::map<std::string, std::int64_t> depths;
      for (const std::int64_t size : each.sizes) {
        bench.progress(done++ / groups, absl::StrCat(each.name, ", ", compiler.name, ", ", size));
        Group group(bench, suite, each, compiler, size);
        try {
          group.time(suite.runs);
          group.check();
          if (bench.probes) group.probe(depths);
        } catch (const process::Interrupted&) {
          results.interrupted = true;
        }
        group.report(results.points);
        if (results.interrupted) return results;
      }
    }
  }
  return results;
}

}  // namespace lmf::bench
