// `lmf test`.
#include <algorithm>
#include <sstream>

#include "../actions.hpp"
#include "../input.hpp"
#include "../plan.hpp"
#include "../project.hpp"
#include "../running.hpp"
#include "discovery.hpp"
#include "lmf/advice.hpp"
#include "lmf/observers.hpp"
#include "questions.hpp"

namespace lmf::unit_tests {
namespace {

using tools::Request;

struct Tally {
  std::size_t passed = 0;
  std::size_t failed = 0;
};

/// Runs the tests of one file. Each run of a pipeline has a context of its own, since a backend
/// stops at the first failure, and the tests after that one need another run.
class FileTester {
 public:
  FileTester(Request request, Registry registry, Context& context, const Console& console)
      : request_(std::move(request)),
        registry_(std::move(registry)),
        context_(context),
        console_(console) {}

  void run(Tally& tally) {
    if (!choose_pipelines()) return;
    input_ = tools::read_input(request_.path, console_.in, context_);
    if (!input_) return;
    std::vector<Test> tests = discover();
    if (request_.test.lists) {
      for (const Test& each : tests) console_.out << each.name << '\n';
      tally.passed += tests.size();
    } else if (!tests.empty()) {
      judge(tests, tally);
    }
  }

 private:
  bool choose_pipelines() {
    Diagnostics& diagnostics = context_.diagnostics;
    Request plain = request_;
    plain.overrides.clear();
    const bool is_in_project =
        request_.project || (plain.pipeline.empty() && !tools::find_project(plain.path).empty());
    evaluator_ = is_in_project ? tools::plan_in_project(plain, registry_, context_)
                               : tools::plan(plain, registry_, context_);
    if (!evaluator_) {
      if (is_in_project) tools::mention_project(request_, diagnostics);
      return false;
    }
    compiler_ = evaluator_;
    if (!evaluator_->can_handle(feature::running)) {
      const Wish wish{.features = {feature::running}, .current = evaluator_->stage_names()};
      const std::string backend = find_alternative(registry_, wish).value_or(Alternative()).stage;
      if (!tools::swap_backend(*evaluator_, backend, registry_, context_)) return false;
    }
    if (!tools::swap_backend(*compiler_, tools::find_cpp_runner(registry_), registry_, context_))
      return false;
    // An option such as `--include` is for one of the two alone.
    for (const auto& [stage, option, value] : request_.overrides) {
      Diagnostics refusal;
      const bool suits_compiler = compiler_->set(stage, option, value, refusal);
      if (evaluator_->set(stage, option, value, refusal) || suits_compiler) continue;
      Pipeline& meant =
          std::ranges::count(compiler_->stage_names(), stage) > 0 ? *compiler_ : *evaluator_;
      meant.set(stage, option, value, diagnostics);
    }
    return diagnostics.error_count() == 0;
  }

  std::vector<Test> discover() {
    std::vector<Test> tests;
    Pipeline front = *evaluator_;
    front.stop_after(Role::TypeSystem);
    PassManager manager(std::move(front));
    manager.observe(make_test_finder(tests));
    std::ostringstream unused;
    Compilation compilation(context_, registry_, *input_, unused, console_.err);
    manager.run(compilation);
    const std::vector<std::string>& wanted = request_.test.only;
    std::erase_if(tests, [&](const Test& each) {
      return !wanted.empty() && std::ranges::count(wanted, each.name) == 0;
    });
    return tests;
  }

  void judge(const std::vector<Test>& tests, Tally& tally) {
    std::vector<Question> questions;
    questions.reserve(tests.size());
    for (const Test& each : tests) questions.push_back({each.name});
    const std::vector<Answer> verdicts = answer(questions);

    questions.clear();
    const auto shows_sides = [&](std::size_t i) {
      return tests[i].compares && !verdicts[i].is_true && verdicts[i].failure.empty();
    };
    for (std::size_t i = 0; i < tests.size(); ++i) {
      if (shows_sides(i)) questions.push_back({tests[i].name, true});
    }
    const std::vector<Answer> comparisons = answer(questions);

    auto comparison = comparisons.begin();
    for (std::size_t i = 0; i < tests.size(); ++i) {
      ++(verdicts[i].is_true ? tally.passed : tally.failed);
      if (verdicts[i].is_true) continue;
      std::string reason = verdicts[i].failure;
      if (shows_sides(i)) {
        const std::vector<std::string>& sides = (comparison++)->sides;
        if (sides.size() == 2) reason = ": " + sides[0] + " /= " + sides[1];
      }
      console_.out << tests[i].place << ": " << tests[i].name << " failed" << reason << '\n';
    }
    console_.out.flush();
  }

  /// Each from the evaluator or, if it touches C++, from the compiler.
  std::vector<Answer> answer(const std::vector<Question>& questions) {
    std::vector<Answer> answers;
    if (questions.empty()) return answers;
    Pipeline front = *evaluator_;
    front.stop_after(Role::Lowering);
    std::vector<bool> needs_cpp;
    ask(std::move(front), questions, answers,
        [&](Compilation& lowered) { needs_cpp = tools::entries_that_need_cpp(*lowered.core); });
    needs_cpp.resize(questions.size());

    answers.resize(questions.size());
    for (const bool in_cpp : {false, true}) {
      std::vector<Question> batch;
      for (std::size_t i = 0; i < questions.size(); ++i) {
        if (needs_cpp[i] == in_cpp) batch.push_back(questions[i]);
      }
      std::vector<Answer> given;
      while (given.size() < batch.size())
        ask(in_cpp ? *compiler_ : *evaluator_, std::span(batch).subspan(given.size()), given);
      for (std::size_t i = 0, next = 0; i < questions.size(); ++i) {
        if (needs_cpp[i] == in_cpp) answers[i] = std::move(given[next++]);
      }
    }
    return answers;
  }

  /// Adds to `answers` up to the first question that fails, and then its failure. Given `inspect`,
  /// it only calls that on the program, if all has gone well.
  void ask(Pipeline pipeline, std::span<const Question> questions, std::vector<Answer>& answers,
           const std::function<void(Compilation&)>& inspect = {}) {
    Context context;
    // Loaded by its path, a file has its folder searched for headers.
    context.sources.unsaved_text = [this,
                                    text = std::string(input_->text())](const std::string& path) {
      return path == input_->name() ? &text : nullptr;
    };
    std::string problem;
    const SourceFile& file = *context.sources.load(input_->name(), problem);
    const std::size_t wanted = answers.size() + questions.size();
    PassManager manager(std::move(pipeline));
    manager.observe(make_questioner(questions, answers));
    if (request_.verify_each) manager.observe(make_verify_observer());
    Compilation compilation(context, registry_, file, console_.out, console_.err);
    context.with_large_stack([&] {
      if (manager.run(compilation) && inspect) inspect(compilation);
    });
    if (!inspect && answers.size() < wanted) answers.push_back({.failure = failure_in(context)});
  }

  /// What is no fault of the test, such as a missing compiler, ends the whole command.
  std::string failure_in(const Context& context) {
    const auto& all = context.diagnostics.all();
    const auto error = std::ranges::find(all, Severity::Error, &Diagnostic::severity);
    if (error == all.end()) throw std::runtime_error("the pipeline's backend has shown no value");
    if (error->fault == Fault::Command) {
      context_.diagnostics.error({}, error->message, Fault::Command).hint(error->advice);
      throw Abort();
    }
    const std::string place = place_of(error->span, context.sources);
    return (place.empty() ? "" : " at " + place) + ": " +
           error->message.substr(0, error->message.find('\n'));
  }

  const Request request_;
  /// A copy, so that the plugins of one project reach no other project's files.
  Registry registry_;
  Context& context_;
  const Console& console_;
  std::optional<Pipeline> evaluator_;
  std::optional<Pipeline> compiler_;
  const SourceFile* input_ = nullptr;
};

}  // namespace
}  // namespace lmf::unit_tests

namespace lmf::tools {

bool run_tests(const Request& request, Registry& registry, Context& context,
               const Console& console) {
  unit_tests::Tally tally;
  for_each_file(request, context, [&](const Request& one) {
    unit_tests::FileTester(one, registry, context, console).run(tally);
  });
  if (tally.passed + tally.failed == 0 && context.diagnostics.error_count() == 0) {
    context.diagnostics
        .error({}, request.test.only.empty() ? "there are no tests"
                                             : "there is no test " + quote(request.test.only[0]))
        .hint("a test is a top-level definition such as `test_sum = 1 + 1 == 2`");
  }
  if (!request.test.lists && tally.passed + tally.failed > 0)
    console.out << tally.passed << " passed, " << tally.failed << " failed\n";
  return tally.failed == 0;
}

}  // namespace lmf::tools
