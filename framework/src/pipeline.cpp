#include "lmf/pipeline.hpp"

#include <algorithm>
#include <ranges>

#include "setting.hpp"

namespace lmf {
namespace {

std::string option_hint(const Pipeline::Step& step, std::string_view misspelt) {
  Suggestion suggestion(misspelt);
  std::string names;
  for (const Option& option : step.options.all()) {
    suggestion.consider(option.name);
    names += (names.empty() ? "" : ", ") + quote(option.name);
  }
  if (std::string hint = suggestion.hint(); !hint.empty()) return hint;
  return names.empty() ? "it takes no options" : "its options are " + names;
}

}  // namespace

bool set_option(Pipeline::Step& step, std::string_view name, Span name_span, std::string_view value,
                Span value_span, Diagnostics& diagnostics, Fault fault) {
  const Option* option = step.options.find(name);
  if (!option) {
    diagnostics
        .error(name_span, "stage " + quote(step.stage->name) + " has no option " + quote(name),
               fault)
        .hint(option_hint(step, name));
    return false;
  }
  if (step.options.set(name, value)) return true;
  Suggestion suggestion(value);
  for (const std::string& choice : option->choices) suggestion.consider(choice);
  diagnostics
      .error(value_span,
             quote(step.stage->name + "." + option->name) + " takes " + option->expectation() +
                 ", not " + quote(value),
             fault)
      .hint(suggestion.hint());
  return false;
}

const Option* Pipeline::option_for(Option::Purpose purpose) const {
  for (const Step& step : steps) {
    for (const Option& option : step.options.all()) {
      if (option.purpose == purpose) return &option;
    }
  }
  return nullptr;
}

void Pipeline::append(Step step, const Registry& registry) {
  const Stage& added = *step.stage;
  const Stage* backend = added.step_of.empty() ? &added : registry.stages.find(added.step_of);
  std::vector<const Stage*> earlier;
  if (backend && !backend->steps.empty()) earlier = steps_of(*backend, registry);
  earlier.erase(std::ranges::find(earlier, &added), earlier.end());

  const Span span = step.span;
  auto next = steps.insert(steps.end(), std::move(step));
  for (const Stage* wanted : std::views::reverse(earlier)) {
    const auto present = std::ranges::find(steps, wanted, &Step::stage);
    next = present != steps.end() ? present
                                  : steps.insert(next, {wanted, Options(wanted->options), span});
  }
}

void Pipeline::stop_before(std::size_t index) {
  const auto first = steps.begin() + static_cast<std::ptrdiff_t>(index);
  later_steps.insert(later_steps.begin(), first, steps.end());
  steps.erase(first, steps.end());
}

void Pipeline::stop_after(Role last) {
  std::size_t kept = steps.size();
  while (kept > 0 && steps[kept - 1].stage->role > last) --kept;
  stop_before(kept);
}

bool Pipeline::can_handle(std::string_view feature) const {
  const auto handles = [&](const Step& step) { return step.stage->can_handle(feature); };
  return std::ranges::any_of(steps, handles) || std::ranges::any_of(later_steps, handles);
}

std::vector<std::string> Pipeline::stage_names() const {
  std::vector<std::string> names;
  names.reserve(steps.size());
  for (const Step& step : steps) names.push_back(step.stage->name);
  return names;
}

bool Pipeline::set(std::string_view stage, std::string_view option, std::string_view value,
                   Diagnostics& diagnostics) {
  bool found = false;
  Suggestion suggestion(stage);
  for (Step& step : steps) {
    suggestion.consider(step.stage->name);
    if (stage.empty() ? !step.options.find(option) : step.stage->name != stage) continue;
    if (!set_option(step, option, {}, value, {}, diagnostics)) return false;
    found = true;
  }
  if (found) return true;
  const std::string missing = stage.empty() ? "that takes " + quote(option) : quote(stage);
  diagnostics.error({}, "this pipeline has no stage " + missing, Fault::Command)
      .hint("`--print-pipeline` shows its stages")
      .hint(suggestion.hint());
  return false;
}

}  // namespace lmf
