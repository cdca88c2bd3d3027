#include "engines.hpp"

#include <cstdio>
#include <cstdlib>
#include <future>
#include <sstream>

#include "harness.hpp"

namespace lmf::differential {
namespace {

using testing::Outcome;
using testing::run_lmf;
using testing::run_program;
using testing::Scratch;

Answer trouble(const Outcome& outcome) {
  const std::size_t error = outcome.err.find("error");
  return "status " + std::to_string(outcome.status) + ": " +
         outcome.err.substr(error == std::string::npos ? 0 : error, 600);
}

/// Ends the process, naming the seed, if it lives for longer than any sample should take.
class Watchdog {
 public:
  explicit Watchdog(std::uint64_t seed)
      : watcher_(std::async(std::launch::async, [seed, done = done_.get_future()] {
          if (done.wait_for(std::chrono::seconds(20)) == std::future_status::ready) return;
          std::fprintf(stderr, "seed %s does not end\n", std::to_string(seed).c_str());
          std::_Exit(1);
        })) {}
  ~Watchdog() { done_.set_value(); }

 private:
  std::promise<void> done_;
  std::future<void> watcher_;
};

Answer run_in_process(const Sample& sample, const std::string& backend) {
  const Watchdog watchdog(sample.seed);
  const Scratch scratch;
  std::vector<std::string> arguments{"--verify-each", "-p",
                                     scratch.write("pipeline.yaml", pipeline_for(sample, backend))};
  if (!sample.has_effects) arguments.push_back("--expr=run " + sample.arguments(false));
  arguments.push_back(
      scratch.write(sample.has_effects ? "sample.spl" : "sample.nri", sample.source(false)));
  const Outcome outcome = run_lmf(arguments);
  if (outcome.status == 0) return outcome.out.substr(0, outcome.out.size() - 1);
  const bool exhausted = outcome.err.find("is exhausted") != std::string::npos;
  const bool ill_typed = outcome.err.find("ill-typed") != std::string::npos;
  return outcome.status == 3 && !exhausted && !ill_typed ? failure : trouble(outcome);
}

/// For a backend that prints the result itself.
Engine running(std::string name, const std::string& backend) {
  return {std::move(name), [=](std::span<const Trial> trials) {
            std::vector<Answer> answers;
            for (const Trial& trial : trials)
              answers.push_back(run_in_process(trial.sample, backend));
            return answers;
          }};
}

/// Compiles many samples as one C++ program, since most of a compiler's time goes to starting.
class TemplateBatch {
 public:
  TemplateBatch(std::span<const Trial> trials, std::string backend, std::string compiler)
      : trials_(trials),
        backend_(std::move(backend)),
        compiler_(std::move(compiler)),
        answers_(trials.size()) {}

  std::vector<Answer> run() {
    std::vector<std::size_t> succeeding;
    std::vector<std::size_t> failing;
    for (std::size_t i = 0; i < trials_.size(); ++i) {
      if (write_header(i)) (trials_[i].expected == failure ? failing : succeeding).push_back(i);
    }
    settle(succeeding);
    settle(failing);
    return answers_;
  }

 private:
  static std::string module(std::size_t index) { return "sample" + std::to_string(index); }

  bool write_header(std::size_t index) {
    const Sample& sample = trials_[index].sample;
    Sample bound = sample;
    bound.passes.insert(bound.passes.begin(), "bind-cpp");
    const Outcome outcome = run_lmf(
        {"--verify-each", "-p", scratch_.write("pipeline.yaml", pipeline_for(bound, backend_)),
         "-o", scratch_.path(module(index) + ".hpp"),
         scratch_.write(module(index) + ".nri",
                        "module " + module(index) + " (run);" + sample.source(true))});
    if (outcome.status != 0) answers_[index] = trouble(outcome);
    return outcome.status == 0;
  }

  Outcome compile(std::span<const std::size_t> group) {
    std::string includes = "#include <cstdio>\n#include <tuple>\n";
    std::string body;
    for (const std::size_t index : group) {
      includes += "#include \"" + module(index) + ".hpp\"\n";
      body += R"(  std::printf("%lld\n", )" + module(index) + "::run_v<" +
              trials_[index].sample.arguments(true) + ">);\n";
    }
    // A fault in a header can make a compiler take all the time and memory that there is.
    return run_program({"sh", "-c", R"(ulimit -v 4000000; exec timeout 60 "$@")", "sh", compiler_,
                        "-std=c++17", "-ftemplate-depth=400", "-Wfatal-errors",
                        "-ftemplate-backtrace-limit=1", "-o", scratch_.path("batch"),
                        scratch_.write("batch.cpp", includes + "int main() {\n" + body + "}\n")});
  }

  /// Whether a failure among `errors` points into the source file `stem`.
  static bool blames(const std::string& errors, const std::string& stem) {
    std::istringstream lines(errors);
    for (std::string line; std::getline(lines, line);) {
      const bool is_failure = line.find("error: static") != std::string::npos ||
                              line.find("lmf::rt2::error<") != std::string::npos;
      if (is_failure && line.find(stem + ".nri") != std::string::npos) {
        return true;
      }
    }
    return false;
  }

  /// Finds the answers of `group`, halving it until each error has an owner.
  void settle(std::vector<std::size_t> group) {
    if (group.empty()) return;
    const Outcome compiled = compile(group);
    if (compiled.status == 0) {
      std::istringstream lines(run_program({scratch_.path("batch")}).out);
      for (const std::size_t index : group) std::getline(lines, answers_[index]);
      return;
    }
    const std::size_t blamed = std::erase_if(group, [&](std::size_t index) {
      return blames(compiled.err, module(index)) && (answers_[index] = failure, true);
    });
    if (blamed > 0) {
      settle(group);
    } else if (group.size() == 1) {
      // A failure within the standard library names only that.
      answers_[group[0]] = blames(compiled.err, "list") ? failure : trouble(compiled);
    } else {
      const auto middle = group.begin() + std::ssize(group) / 2;
      settle({group.begin(), middle});
      settle({middle, group.end()});
    }
  }

  std::span<const Trial> trials_;
  std::string backend_;
  std::string compiler_;
  std::vector<Answer> answers_;
  Scratch scratch_;
};

}  // namespace

std::string pipeline_for(const Sample& sample, const std::string& backend) {
  std::string yaml = "stages:\n  - parse\n  - desugar\n  - fixify\n  - " + sample.type_system +
                     "\n  - lower: {strategy: ";
  yaml += sample.lazy ? "lazy}\n" : "strict}\n";
  for (const std::string& pass : sample.passes) yaml += "  - " + pass + "\n";
  return yaml + "  - " + backend + "\n";
}

Answer ask_oracle(const Sample& sample) {
  Sample plain = sample;
  plain.passes.clear();
  return run_in_process(plain, "eval");
}

std::vector<Engine> all_engines(const std::string& compiler) {
  const auto compiling = [&](std::string name, const std::string& backend) {
    return Engine{std::move(name),
                  [=](std::span<const Trial> trials) {
                    return TemplateBatch(trials, backend, compiler).run();
                  },
                  false};
  };
  return {
      running("eval", "eval"),
      running("eval-stress", "eval: {gc-stress: true}"),
      running("llvm", "llvm"),
      running("llvm-stress", "llvm: {gc-stress: true}"),
      running("llvm-plain", "llvm: {gc-stress: true, optimize: false}"),
      compiling("templates", "templates"),
      // Programs count only to 6, so this is what takes them to the machine.
      compiling("templates-machine", "templates: {nesting: 2, constexpr: false}"),
  };
}

}  // namespace lmf::differential
