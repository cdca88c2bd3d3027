// The derivations that checkers record, and what `lmf explain` makes of them.
#include <gmock/gmock.h>

#include <functional>
#include <set>
#include <sstream>

#include "../typesystems/terms.hpp"
#include "harness.hpp"
#include "lmf/builtins.hpp"
#include "lmf/pass_manager.hpp"
#include "lmf/plugin_loader.hpp"
#include "rules.hpp"

namespace lmf::testing {
namespace {

using derivation::Step;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsSupersetOf;
using Lines = std::vector<std::string>;

std::string text_of(const derivation::Judgment& judgment) {
  const std::string left = judgment.phrase + judgment.left.text;
  return (left.empty() ? "" : left + " " + judgment.relation + " ") + judgment.right.text;
}

/// A program that has been checked, with derivations unless they are not `wanted`.
class Checked {
 public:
  Checked(const std::string& systems, const std::string& source, const std::string& name = "a.nri",
          bool wanted = true)
      : compilation_(context_, registry_, context_.sources.add(name, source), out_, out_) {
    register_builtins(registry_);
    for (const char* plugin : {AFFINE, COMPREHENSIONS, GRADUAL, UNITS})
      load_plugin(plugin, {}, registry_, context_.diagnostics);
    registry_.pipelines.add({"checked", "stages: [parse, desugar, fixify, " + systems + "]"});
    recorded().are_wanted = wanted;
    PassManager(load_pipeline("checked", registry_, context_).value_or(Pipeline()))
        .run(compilation_);
    for (const derivation::Derivation& each : recorded().all) add(*each.conclusion);
  }

  derivation::Derivations& recorded() { return program().attached<derivation::Derivations>(); }
  syntax::Program& program() { return *compilation_.tree; }
  std::size_t errors() const { return context_.diagnostics.error_count(); }

  /// `RULE  context |- judgment` for each step that `is_chosen`.
  Lines lines(const std::function<bool(const Step&)>& is_chosen = [](const Step&) {
    return true;
  }) const {
    Lines all;
    for (const Step* step : steps) {
      std::string context;
      for (const auto* each = step->subject ? step->context : nullptr; each; each = each->earlier)
        context.insert(0, text_of(each->judgment) + (context.empty() ? " |- " : ", "));
      if (is_chosen(*step)) all.push_back(step->rule + "  " + context + text_of(step->judgment));
    }
    return all;
  }
  Lines failures() const {
    return lines([](const Step& step) { return !step.failure.empty(); });
  }

  /// Each before its premises.
  std::vector<const Step*> steps;

 private:
  void add(const Step& step) {
    steps.push_back(&step);
    for (const Step* each : step.premises) add(*each);
  }

  Registry registry_;
  Context context_;
  std::ostringstream out_;
  Compilation compilation_;
};

std::string example(const std::string& path) { return read_file(project_path(path)); }

/// Whether a type was too long to be written in full.
bool is_cut_short(const Step* step) {
  return text_of(step->judgment).find("...") != std::string::npos;
}

/// Every step that claims to hold follows from its premises, and an error shows as a failed step.
void expect_lawful(const std::string& system, const std::string& source,
                   std::set<std::string>& rules) {
  Checked checked(system, source);
  ASSERT_FALSE(checked.steps.empty()) << source;
  ASSERT_EQ(checked.failures().empty(), checked.errors() == 0) << source;
  for (const Step* step : checked.steps) {
    ASSERT_TRUE(step->is_proved || checked.errors() > 0) << source;
    const bool is_whole = !is_cut_short(step) && std::ranges::none_of(step->premises, is_cut_short);
    if (!step->is_proved || !is_whole) continue;
    ASSERT_EQ(fault_of(*step, checked.program()), "")
        << system << ": " << step->rule << "  " << text_of(step->judgment) << "\n"
        << source;
    rules.insert(step->rule);
  }
}

class Simple : public ::testing::TestWithParam<std::string> {};

TEST_P(Simple, RecordsOnlyInstancesOfItsRules) {
  const std::string& system = GetParam();
  std::set<std::string> rules;
  expect_lawful(system, example("tests/derivations/forms.nri"), rules);
  if (system != "hm")
    expect_lawful(system, example("examples/type-systems/" + system + ".nri"), rules);
  for (unsigned seed = 0; seed < 80 && !HasFailure(); ++seed) {
    const auto term = random_term(system, seed, {.is_flawed = seed % 4 == 0});
    expect_lawful(system, term.define("main").text(), rules);
  }
  if (system == "hm") {
    expect_lawful(system,
                  "data Box a = Box a\ntwice f x = f (f x)\nopen (Box x) = x\n"
                  "loop x = let again y = again y in loop (again x)\n"
                  "main y = let pair x = (x, y) in (twice pair, pair 1, open (Box True))",
                  rules);
  }
  const std::map<std::string, Lines> own{
      {"stlc", {"Con"}},
      {"systemf", {"TAbs", "TApp"}},
      {"hm", {"Gen", "Inst"}},
      {"subtyping", {"Sub", "S-Arrow", "S-Record", "S-Variant", "S-Bot"}}};
  EXPECT_THAT(rules, IsSupersetOf(own.at(system)));
  EXPECT_THAT(rules,
              IsSupersetOf({"Abs", "App", "Let", "Case", "Proj", "P-Con", "P-As", "P-Variant"}));
}

INSTANTIATE_TEST_SUITE_P(All, Simple, ::testing::Values("stlc", "systemf", "subtyping", "hm"));

TEST(Rules, RefuseAStepWhoseTypeIsChanged) {
  Checked checked("stlc", example("tests/derivations/forms.nri"));
  const syntax::Node* other = checked.program().call({}, syntax::BuiltinId::WordType);
  for (const Step* step : checked.steps) {
    Step changed = *step;
    changed.judgment.right = {other, {}, "Word"};
    if (step->rule == "P-Var" || step->rule == "P-Any") continue;
    EXPECT_NE(fault_of(changed, checked.program()), "") << step->rule;
  }
}

TEST(Derivations, AreNotRecordedUnlessTheyAreWanted) {
  for (const char* system : {"hm", "stlc", "algebraic", "dependent"})
    EXPECT_TRUE(Checked(system, "main = 1", "a.nri", false).recorded().steps.empty());
}

TEST(Derivations, AreAboutTheTermsThatWereChecked) {
  EXPECT_THAT(
      Checked("hm", "twice f x = f (f x)").lines(),
      ElementsAre("Gen  \\f -> \\x -> f (f x) : ∀a. (a -> a) -> a -> a",
                  "Abs  \\f -> \\x -> f (f x) : (a -> a) -> a -> a",
                  "Abs  f : a -> a |- \\x -> f (f x) : a -> a",
                  "App  f : a -> a, x : a |- f (f x) : a", "Var  f : a -> a, x : a |- f : a -> a",
                  "App  f : a -> a, x : a |- f x : a", "Var  f : a -> a, x : a |- f : a -> a",
                  "Var  f : a -> a, x : a |- x : a"));
  std::set<std::string> rules;
  expect_lawful("hm", "main = [x + 1 for x in [1, 2] if x > 1]", rules);
  const auto quotes_source = [](const Step& step) { return step.judgment.phrase == "[1, 2]"; };
  EXPECT_THAT(Checked("hm", "main = [x for x in [1, 2]]").lines(quotes_source),
              ElementsAre("List  [1, 2] : [Int]"));
}

TEST(Derivations, MarkTheStepThatFails) {
  EXPECT_THAT(Checked("hm", "main = \\x -> x x").failures(), ElementsAre("Unify  a -> b = a"));
  EXPECT_THAT(Checked("hm", "main = show neg").failures(),
              ElementsAre("Instance  Show (Int -> Int)"));
  EXPECT_THAT(Checked("stlc", "main = 1 + True").failures(), ElementsAre("Equal  Bool = Int"));
  EXPECT_THAT(Checked("subtyping", "main = ([{x = 1}] : [{x : Bool}])").failures(),
              ElementsAre("S-Refl  Int <: Bool"));
  EXPECT_THAT(Checked("algebraic", "main = 1 + True").failures(),
              ElementsAre("Solve  Bool <: Int"));
  EXPECT_THAT(Checked("dependent", "main = 1 + True").failures(), ElementsAre("Unify  Bool = Int"));
  EXPECT_THAT(Checked("gradual", "main = 1 + True").failures(),
              ElementsAre("Consistent  Bool ~ Int"));
  EXPECT_THAT(Checked("hm, affine", "f x = x + x").failures(),
              ElementsAre(HasSubstr("x + x uses [x]")));
  EXPECT_FALSE(Checked("hm", "main = \\x -> x x").steps[0]->is_proved);
}

TEST(Derivations, ShowWhatEachSystemAdds) {
  EXPECT_THAT(Checked("hm", "f : Eq a => a -> Bool\nf x = [x] == []").lines(),
              IsSupersetOf({"Instance  Eq [a]", "Given  Eq a", "Var  Eq a, x : a |- x : a"}));
  EXPECT_THAT(Checked("subtyping", "main = (\\(r : {}) -> 1) {x = 1}").lines(),
              IsSupersetOf({"Sub  {x = 1} : {}", "S-Record  {x : Int} <: {}"}));
  EXPECT_THAT(
      Checked("algebraic", "id x = x\nmain = (id 1 : Top)").lines(),
      IsSupersetOf({"Gen  \\x -> x : ∀a. a -> a", "Inst  id : Int -> Int", "Solve  Int <: Top"}));
  EXPECT_THAT(Checked("dependent", "id : {A} -> A -> A = \\x. x\none = id 1", "a.mt").lines(),
              IsSupersetOf({"Var  A : Type, x : A |- x : A", "Inst  id : Nat -> Nat"}));
  EXPECT_THAT(Checked("dependent", example("examples/montuno/matrices.mt"), "a.mt").lines(),
              Contains(HasSubstr("n = succ n'")));
  EXPECT_THAT(Checked("gradual", "main = (\\x -> x) 1").lines(),
              IsSupersetOf({"Cast  1 : ?", "Consistent  Int ~ ?"}));
  EXPECT_THAT(Checked("units", "f x = x * x").lines(),
              Contains("App  x : (Int in a) |- x * x : (Int in a^2)"));
}

/// `S <: T` holds exactly if the identity has the type `S -> T`.
TEST(Derivations, OfAlgebraicShowOnlySubtypingThatHolds) {
  const std::string prelude = generators::prelude_for_untyped().text();
  std::set<std::string> claims;
  for (unsigned seed = 0; seed < 100; ++seed) {
    generators::Random random(seed);
    const Checked checked("algebraic", prelude + generators::generate_untyped(random).text());
    for (const Step* step : checked.errors() == 0 ? checked.steps : std::vector<const Step*>()) {
      if (step->rule == "Solve" && !is_cut_short(step))
        claims.insert("(" + step->judgment.left.text + ") -> (" + step->judgment.right.text + ")");
    }
  }
  EXPECT_GT(claims.size(), 50);
  std::string program = prelude;
  for (const std::string& each : claims) {
    const std::string name = "f" + std::to_string(program.size());
    program.append(name + " : ").append(each).append("\n" + name).append(" x = x\n");
  }
  EXPECT_EQ(run_lmf({"-p", "algebraic-eval", "--check", "-"}, program).err, "");
}

TEST(Derivations, NameOnlyTheRulesOfTheManual) {
  const std::string manual = example("docs/type-systems.md") + example("docs/explain.md");
  std::set<std::string> rules;
  const auto add = [&](const Checked& checked) {
    for (const Step* step : checked.steps) rules.insert(step->rule);
    EXPECT_EQ(checked.errors(), 0);
    for (const Step* step : checked.steps) EXPECT_TRUE(step->is_proved) << text_of(step->judgment);
  };
  for (const std::string system : {"hm", "stlc", "systemf", "subtyping", "algebraic"})
    add(Checked(system, example("examples/type-systems/" + system + ".nri")));
  for (const char* system : {"algebraic", "stlc"})
    add(Checked(system, example("tests/derivations/forms.nri")));
  add(Checked("dependent", example("examples/type-systems/systemf.nri")));
  add(Checked("dependent", example("examples/montuno/matrices.mt"), "a.mt"));
  for (const std::string& rule : rules) EXPECT_THAT(manual, HasSubstr("*" + rule + "*")) << rule;
}

TEST(Explain, WritesLatex) {
  const Scratch scratch;
  const std::string source = scratch.write("a.nri", "f_1 x = (\"%é\", x x)\n");
  const auto explain = [&](const std::string& latex) {
    return run_lmf(
               {"explain", source, "-o", scratch.path("a.html"), "--latex", scratch.path(latex)})
        .status;
  };
  EXPECT_EQ(explain("a.html"), 2);
  EXPECT_EQ(explain("a.tex"), 1);
  const std::string latex = read_file(scratch.path("a.tex"));
  EXPECT_THAT(latex, HasSubstr("\\texttt{f\\symbol{95}1}"));
  EXPECT_THAT(latex, HasSubstr("\\failed{Unify}{}{\\texttt{a\\ ->\\ b\\ =\\ a}}"));
  const Outcome typeset = run_program(
      {"pdflatex", "-halt-on-error", "-output-directory", scratch.path(), scratch.path("a.tex")});
  if (typeset.status != 127) {
    EXPECT_EQ(typeset.status, 0) << typeset.out;
  }
}

}  // namespace
}  // namespace lmf::testing
