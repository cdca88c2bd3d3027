#include "judge.hpp"

#include <algorithm>

namespace lmf::conformance {

using namespace std::chrono_literals;

Outcome Judge::run(const Pipeline& pipeline, const Specimen& specimen) {
  // Waiting long for each run that does not end would leave no time to shrink it.
  const std::chrono::milliseconds patience =
      has_timed_out_ ? std::max<std::chrono::milliseconds>(1s, 10 * longest_) : 30s;
  const auto start = std::chrono::steady_clock::now();
  Outcome outcome = run_apart(pipeline, registry_, "conform" + specimen.extension,
                              specimen.draft.text(), patience);
  const auto taken = std::chrono::duration_cast<std::chrono::milliseconds>(
      std::chrono::steady_clock::now() - start);
  if (outcome.kind == Outcome::Kind::Timeout) {
    has_timed_out_ = true;
  } else {
    longest_ = std::max(longest_, taken);
  }
  return outcome;
}

Pipeline Judge::without_back_end(Pipeline pipeline) const {
  std::erase_if(pipeline.steps, [](const auto& step) { return step.stage->role > Role::Lowering; });
  const Stage* evaluator = registry_.stages.find("eval");
  pipeline.steps.push_back({evaluator, Options(evaluator->options)});
  return pipeline;
}

Pipeline Judge::standard(const std::string& checker, const Pipeline& pipeline) {
  if (!built_in_.contains(checker))
    built_in_[checker] =
        without_back_end(load_pipeline(checker + "-eval", registry_, context_).value());
  Pipeline made = built_in_[checker];
  for (Pipeline::Step& step : made.steps) {
    const auto own = std::ranges::find(pipeline.steps, step.stage, &Pipeline::Step::stage);
    if (step.stage->role == Role::Lowering && own != pipeline.steps.end()) step = *own;
  }
  return made;
}

/// A value prints as a term, which the most lenient of the built-in checkers can hold to a type.
bool Judge::is_of_type(const std::string& value, const std::string& type,
                       const Pipeline& pipeline) {
  std::string term = value;
  for (std::size_t at = 0; (at = term.find("<function>")) != std::string::npos;)
    term.replace(at, std::string_view("<function>").size(), R"((\(_ : Top) -> error ""))");
  const Specimen claim{"", generators::Draft("main : " + type + "\nmain = " + term)};
  return run(standard("subtyping", pipeline), claim).kind != Outcome::Kind::Refusal;
}

Verdict Judge::judge(const Pipeline& pipeline, const Specimen& specimen) {
  using Kind = Verdict::Kind;
  const Outcome plain = run(without_back_end(pipeline), specimen);
  if (plain.kind == Outcome::Kind::Refusal) return {Kind::Refused, plain};

  const Outcome known =
      specimen.checker.empty() ? plain : run(standard(specimen.checker, pipeline), specimen);
  if (known.is_answer() && !plain.agrees_with(known)) {
    return {Kind::FrontEndDiffers, plain, known,
            "unoptimized `eval` " + plain.description() + " after this front end, but " +
                known.description() + " after " + quote(specimen.checker)};
  }
  if (!plain.is_answer())
    return {Kind::Unsound,
            plain,
            {},
            "the front end does not refuse this, and it " + plain.description()};
  if (plain.kind == Outcome::Kind::Value && !specimen.type.empty() &&
      !is_of_type(plain.text, specimen.type, pipeline)) {
    return {Kind::Unsound,
            plain,
            {},
            "the front end accepts this, and it " + plain.description() + ", which is no " +
                quote(specimen.type)};
  }

  const Outcome whole = run(pipeline, specimen);
  if (whole.kind == Outcome::Kind::Refusal) return {Kind::Refused, whole};
  if (whole.agrees_with(plain)) return {Kind::Agrees};
  return {
      Kind::BackEndDiffers, whole, plain,
      "the pipeline " + whole.description() + ", but unoptimized `eval` " + plain.description()};
}

}  // namespace lmf::conformance
