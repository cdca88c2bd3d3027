#include "sample.hpp"

#include "lmf/builtins.hpp"

namespace lmf::differential {
namespace {

std::vector<std::string> optimizers() {
  Registry registry;
  register_builtins(registry);
  std::vector<std::string> steps{"specialize: {values: true}", "simplify: {inline-size: 200}",
                                 "simplify: {rounds: 1}", "include: optimize"};
  for (const Stage& stage : registry.stages) {
    const bool suits_any_backend = stage.name != "bind-cpp" && stage.name != "export-entries";
    if (stage.role == Role::CorePass && stage.needs.empty() && stage.step_of.empty() &&
        suits_any_backend) {
      steps.push_back(stage.name);
    }
  }
  return steps;
}

}  // namespace

using namespace generators;

std::string Sample::source(bool for_cpp) const {
  return (lists ? prelude(for_cpp) + program : program).text();
}

std::string Sample::arguments(bool for_cpp) const {
  const std::string first = for_cpp ? std::to_string(input) : form({std::to_string(input)});
  return lists ? first + lists->arguments(for_cpp) : first;
}

Sample make_sample(std::uint64_t seed) {
  static const std::vector<std::string> steps = optimizers();
  Random random(seed);
  const bool lazy = random.chance(60);
  const bool has_effects = seed % 5 == 0;
  const bool has_records = !has_effects && seed % 7 == 0;
  const bool has_lists = !has_effects && !has_records && seed % 3 != 0;
  const bool has_patterns = has_lists && seed % 4 == 1;
  const auto generate = [&] {
    if (has_patterns) return generate_records(random);
    if (has_lists) return generate_traversals(random);
    if (has_effects) return generate_effects(random);
    if (!has_records) return generate_pure(random, lazy);
    const AnnotatedStyle style{.has_subtyping = true, .is_integer = true, .has_input = true};
    return Draft("\nrun : Int -> Int;\nrun input = ") + generate_annotated(random, style).term +
           Draft(";\n");
  };
  Sample sample{seed, lazy, has_effects, generate(), static_cast<int>(random.below(9)) - 2};
  if (has_records) sample.type_system = "subtyping";
  if (has_lists) sample.lists = generate_lists(random);
  if (has_patterns) sample.prelude = prelude_for_records;
  if (random.chance(has_lists ? 80 : 30)) {
    sample.passes = {"include: optimize"};
  } else {
    for (std::size_t i = random.below(8); i > 0; --i) sample.passes.push_back(random.pick(steps));
  }
  return sample;
}

}  // namespace lmf::differential
