// Holds every engine to the answers of the unoptimized evaluator, on random programs.
#include <CLI/CLI.hpp>

#include <algorithm>
#include <fstream>
#include <iostream>

#include "engines.hpp"

namespace lmf::differential {
namespace {

constexpr std::uint64_t batch_size = 30;

bool is_sound(const Answer& answer) { return !answer.starts_with("status"); }

/// Takes `candidate` in place of `trial` if the engine is wrong about it too.
bool try_instead(const Engine& engine, Trial& trial, const Sample& candidate) {
  const Trial smaller{candidate, ask_oracle(candidate)};
  const bool asks_too_much = smaller.expected == failure && trial.expected != failure;
  if (asks_too_much || !is_sound(smaller.expected) ||
      engine.run({&smaller, 1})[0] == smaller.expected)
    return false;
  trial = smaller;
  return true;
}

void reduce(const Engine& engine, Trial& trial) {
  for (std::size_t i = trial.sample.passes.size(); i-- > 0;) {
    Sample candidate = trial.sample;
    candidate.passes.erase(candidate.passes.begin() + static_cast<std::ptrdiff_t>(i));
    try_instead(engine, trial, candidate);
  }
  Draft(trial.sample.program).shrunk([&](const Draft& smaller) {
    Sample candidate = trial.sample;
    candidate.program = smaller;
    return try_instead(engine, trial, candidate);
  });
}

void describe(const Sample& sample, const std::string& backend) {
  std::cout << pipeline_for(sample, backend) << sample.source(false);
  if (!sample.has_effects) std::cout << "main = run " << sample.arguments(false) << ";\n";
  std::cout.flush();
}

struct Session {
  std::uint64_t first_seed = 1;
  std::uint64_t count = 100;
  std::vector<std::string> engine_names;
  std::string compiler = "g++";
  std::string type_system;
  bool reduces = false;
  bool shows = false;
  std::string folder;
  int disagreements = 0;
  std::uint64_t failures = 0;

  void check(const Engine& engine, std::vector<Trial> trials) {
    std::erase_if(trials, [&](const Trial& trial) {
      return trial.sample.has_effects && !engine.has_references;
    });
    const std::vector<Answer> answers = engine.run(trials);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      if (answers[i] == trials[i].expected) continue;
      ++disagreements;
      std::cout << "seed " << trials[i].sample.seed << ": " << engine.name << " gives "
                << answers[i] << " in place of " << trials[i].expected << '\n';
      if (!reduces) continue;
      Trial trial = trials[i];
      reduce(engine, trial);
      describe(trial.sample, engine.name);
      std::cout << "-- gives " << engine.run({&trial, 1})[0] << " in place of " << trial.expected
                << '\n';
    }
  }

  std::vector<Trial> make_trials(std::uint64_t begin, std::uint64_t end) {
    std::vector<Trial> trials;
    for (std::uint64_t seed = begin; seed < end; ++seed) {
      Sample sample = make_sample(seed);
      Answer expected = ask_oracle(sample);
      // A thing without a size stays only to show that nothing asks for it.
      if (expected == failure && sample.lists && std::erase(sample.lists->these, 0) > 0)
        expected = ask_oracle(sample);
      // Only `hm` has the classes that a map's keys need.
      const bool has_maps = sample.prelude == generators::prelude_for_records;
      if (!type_system.empty() && !sample.has_effects && !has_maps)
        sample.type_system = type_system;
      if (shows) describe(sample, "eval");
      if (expected == failure) ++failures;
      if (is_sound(expected)) {
        trials.push_back({sample, expected});
      } else {
        ++disagreements;
        std::cout << "seed " << seed << ": the oracle gives " << expected << '\n';
      }
    }
    return trials;
  }

  void write_programs() const {
    for (std::uint64_t seed = first_seed; seed < first_seed + count; ++seed) {
      const Sample sample = make_sample(seed);
      std::ofstream(folder + "/" + std::to_string(seed) + (sample.has_effects ? ".spl" : ".nri"))
          << sample.source(false);
    }
  }

  int run() {
    std::vector<Engine> engines = all_engines(compiler);
    std::erase_if(engines, [&](const Engine& engine) {
      return !engine_names.empty() && std::ranges::count(engine_names, engine.name) == 0;
    });
    const std::uint64_t end = first_seed + count;
    for (std::uint64_t seed = first_seed; seed < end; seed += batch_size) {
      const std::vector<Trial> trials = make_trials(seed, std::min(seed + batch_size, end));
      for (const Engine& engine : engines) check(engine, trials);
      std::cout.flush();
    }
    std::cout << count << " programs, of which " << failures << " fail when run; " << disagreements
              << " disagreements\n";
    // Programs that mostly fail would let a wrong engine agree.
    const bool telling = count < 50 || failures < count / 3;
    return disagreements == 0 && telling ? 0 : 1;
  }
};

}  // namespace
}  // namespace lmf::differential

int main(int argc, char** argv) {
  lmf::differential::Session session;
  std::vector<std::string> names;
  for (const auto& engine : lmf::differential::all_engines("")) names.push_back(engine.name);

  CLI::App app("Compares lmf's backends and optimizers on random programs");
  app.add_option("--seed", session.first_seed, "The seed of the first program");
  app.add_option("--count", session.count, "How many programs, with consecutive seeds");
  app.add_option("--engines", session.engine_names, "By default, all")
      ->delimiter(',')
      ->check(CLI::IsMember(names));
  app.add_option("--type-system", session.type_system,
                 "Check the pure programs with this for the engines, but not for the oracle");
  app.add_option("--compiler", session.compiler, "The C++ compiler for `templates`");
  app.add_flag("--reduce", session.reduces, "Shrink and print each program that shows a fault");
  app.add_flag("--show", session.shows, "Print every program");
  app.add_option("--write", session.folder, "Only write each program into this folder");
  CLI11_PARSE(app, argc, argv);
  if (session.folder.empty()) return session.run();
  session.write_programs();
}
