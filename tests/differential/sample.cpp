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
    const bool suits_any_backend = stage.name != "bind-cpp" && stage.name != "export-entries";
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

std::string Sample::source(bool for_cpp) const {
  if (!lists) return program.text();
  const std::string things = for_cpp ? R"nri(
extern size : Type -> Int = "sizeof($1)";
extern grow : Type -> Type = "char[sizeof($1) % 9 + 1]";
extern alike : Type -> Type -> Bool = "::std::is_same_v<$1, $2>";
extern one : Type = "char[1]";
)nri"
                                     : R"(
data Thing = Thing Int;
size (Thing n) = if n == 0 then error "incomplete" else n;
grow thing = Thing (size thing % 9 + 1);
alike (Thing a) (Thing b) = a == b;
one = Thing 1;
)";
  return "import std.list; import std.maybe;" + things + program.text();
}

std::string Sample::arguments(bool for_cpp) const {
  std::string text = for_cpp ? std::to_string(input) : form({std::to_string(input)});
  if (!lists) return text;
  for (const std::vector<int>* list : {&lists->these, &lists->those, &lists->ints}) {
    const bool has_things = list != &lists->ints;
    std::string elements = for_cpp && !has_things ? "int" : "";
    for (const int each : *list) {
      const std::string number = std::to_string(each);
      const std::string thing = !for_cpp    ? "Thing " + number
                                : each == 0 ? "struct Incomplete"
                                            : "char[" + number + "]";
      elements += (elements.empty() ? "" : ", ") + (has_things ? thing : number);
    }
    text += !for_cpp ? " [" + elements + "]"
                     : (has_things ? ", std::tuple<" : ", std::integer_sequence<") + elements + ">";
  }
  return text;
}

Sample make_sample(std::uint64_t seed) {
  static const std::vector<std::string> steps = optimizers();
  Random random(seed);
  const bool lazy = random.chance(60);
  const bool has_effects = seed % 5 == 0;
  const bool has_records = !has_effects && seed % 7 == 0;
  const bool has_lists = !has_effects && !has_records && seed % 3 != 0;
  const auto generate = [&] {
    if (has_lists) return generate_traversals(random);
    if (has_effects) return generate_effects(random);
    return has_records ? generate_records(random) : generate_program(random, lazy);
  };
  Sample sample{seed, lazy, has_effects, generate(), static_cast<int>(random.below(9)) - 2};
  if (has_records) sample.type_system = "subtyping";
  if (has_lists) sample.lists = generate_lists(random);
  if (random.chance(has_lists ? 80 : 30)) {
    sample.passes = {"include: optimize"};
  } else {
    for (std::size_t i = random.below(8); i > 0; --i) sample.passes.push_back(random.pick(steps));
  }
  return sample;
}

}  // namespace lmf::differential
