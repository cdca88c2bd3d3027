// The time of each stage of the front end on a program of polymorphic definitions.
#include <benchmark/benchmark.h>

#include <chrono>
#include <sstream>

#include "lmf/builtins.hpp"
#include "lmf/pass_manager.hpp"

namespace lmf {
namespace {

std::string program_of(std::int64_t definitions) {
  std::string text = "f0 g xs = xs\n";
  for (std::int64_t i = 1; i < definitions; ++i) {
    text += "f" + std::to_string(i) + " g xs = case xs of | [] -> [] | x :: rest -> g x :: f" +
            std::to_string(i / 2) + " g rest\n";
  }
  return text;
}

/// Makes the time of the last stage that of the iteration.
class Stopwatch : public Observer {
 public:
  explicit Stopwatch(benchmark::State& state) : state_(state) {}

  void before(const Stage& /*stage*/, Compilation& /*compilation*/) override {
    start_ = Clock::now();
  }
  void after(const Stage& /*stage*/, Compilation& /*compilation*/) override {
    taken_ = Clock::now() - start_;
  }
  void finished(Compilation& /*compilation*/) override { state_.SetIterationTime(taken_.count()); }

 private:
  using Clock = std::chrono::steady_clock;

  benchmark::State& state_;
  Clock::time_point start_;
  std::chrono::duration<double> taken_{};
};

void stage(benchmark::State& state, const char* name) {
  Registry registry;
  register_builtins(registry);
  const std::string text = program_of(state.range(0));
  while (state.KeepRunning()) {
    Context context;
    Pipeline pipeline = *load_pipeline("hm-eval", registry, context);
    while (pipeline.steps.back().stage->name != name) pipeline.steps.pop_back();
    PassManager manager(std::move(pipeline));
    manager.observe(std::make_unique<Stopwatch>(state));
    std::ostringstream out;
    Compilation compilation(context, registry, context.sources.add("input.nri", text), out, out);
    if (!manager.run(compilation)) state.SkipWithError("the program was rejected");
  }
  state.SetItemsProcessed(state.iterations() * state.range(0));
}

void sizes(benchmark::internal::Benchmark* runs) {
  runs->Arg(1'000)->Arg(10'000)->Iterations(10)->UseManualTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(stage, parse, "parse")->Apply(sizes);
BENCHMARK_CAPTURE(stage, desugar, "desugar")->Apply(sizes);
BENCHMARK_CAPTURE(stage, fixify, "fixify")->Apply(sizes);
BENCHMARK_CAPTURE(stage, hm, "hm")->Apply(sizes);
BENCHMARK_CAPTURE(stage, lower, "lower")->Apply(sizes);

}  // namespace
}  // namespace lmf
