#include "sample.hpp"

#include <algorithm>

#include "lmf/builtins.hpp"

namespace lmf::differential {
namespace {

// An offer is OPEN, the simplest expression, MIDDLE, the real one, and CLOSE.
constexpr char open_mark = '\1';
constexpr char middle_mark = '\2';
constexpr char close_mark = '\3';

std::vector<std::string> optimizers() {
  Registry registry;
  register_builtins(registry);
  std::vector<std::string> steps{"specialize: {values: true}", "simplify: {inline-size: 200}",
                                 "simplify: {rounds: 1}", "include: optimize"};
  for (const Stage& stage : registry.stages) {
    const bool suits_any_backend = stage.name != "bind-cpp";
    if (stage.role == Role::CorePass && stage.needs.empty() && suits_any_backend) {
      steps.push_back(stage.name);
    }
  }
  return steps;
}

}  // namespace

std::size_t Random::below(std::size_t bound) {
  // SplitMix64.
  std::uint64_t bits = state_ += 0x9e3779b97f4a7c15;
  bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
  return (bits ^ bits >> 31) % bound;
}

std::string form(std::initializer_list<std::string> parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() ? "(" : " ") + part;
  return text + ")";
}

std::string Draft::offer(const std::string& expression, const std::string& simplest) {
  if (expression == simplest) return expression;
  return open_mark + simplest + middle_mark + expression + close_mark;
}

std::string Draft::text() const {
  std::string text;
  for (std::size_t i = 0; i < marked_.size(); ++i) {
    if (marked_[i] == open_mark) {
      i = marked_.find(middle_mark, i);
    } else if (marked_[i] != close_mark) {
      text += marked_[i];
    }
  }
  return text;
}

std::size_t Draft::offers() const { return std::ranges::count(marked_, open_mark); }

Draft Draft::replacing(std::size_t offer) const {
  std::size_t open = marked_.find(open_mark);
  while (offer-- > 0) open = marked_.find(open_mark, open + 1);
  const std::size_t middle = marked_.find(middle_mark, open);
  std::size_t end = middle;
  for (int depth = 1; depth > 0; ++end) {
    if (marked_[end] == open_mark) ++depth;
    if (marked_[end] == close_mark) --depth;
  }
  return Draft(marked_.substr(0, open) + marked_.substr(open + 1, middle - open - 1) +
               marked_.substr(end));
}

Sample make_sample(std::uint64_t seed) {
  static const std::vector<std::string> steps = optimizers();
  Random random(seed);
  const bool lazy = random.chance(60);
  const bool has_effects = seed % 5 == 0;
  const bool has_records = !has_effects && seed % 7 == 0;
  const auto generate = [&] {
    if (has_effects) return generate_effects(random);
    return has_records ? generate_records(random) : generate_program(random, lazy);
  };
  Sample sample{seed, lazy, has_effects, generate(), static_cast<int>(random.below(9)) - 2};
  if (has_records) sample.type_system = "subtyping";
  if (random.chance(30)) {
    sample.passes = {"include: optimize"};
  } else {
    for (std::size_t i = random.below(8); i > 0; --i) sample.passes.push_back(random.pick(steps));
  }
  return sample;
}

}  // namespace lmf::differential
