// What a plugin can make of the kit: the example `units`, and a system that overrides the rest.
#include <gmock/gmock.h>

#include <filesystem>
#include <numeric>
#include <random>
#include <sstream>

#include "harness.hpp"
#include "lmf/builtins.hpp"
#include "lmf/hm/checker.hpp"
#include "lmf/observers.hpp"

namespace lmf::testing {
namespace {

using ::testing::HasSubstr;

Outcome with_units(const std::string& program, std::vector<std::string> options = {}) {
  options.insert(options.end(), {"--plugin", UNITS, "--verify-each", "-p", "units-eval", "-"});
  return run_lmf(options, program);
}

std::string types_of(const std::string& program) {
  const Outcome outcome = with_units("data M\ndata S\n" + program, {"--types"});
  return outcome.out + outcome.err;
}

TEST(Units, AreInferred) {
  EXPECT_EQ(types_of("f = \\x -> x * x"), "f : (Int in a) -> (Int in a^2)\n");
  EXPECT_EQ(types_of("f x = 6 / x"), "f : (Int in a) -> (Int in 1 / a)\n");
  EXPECT_EQ(types_of("f x = x + 1"), "f : Int -> Int\n");
  EXPECT_EQ(types_of("f x = x * x + x"), "f : Int -> Int\n");
  EXPECT_EQ(types_of("f x y = x * x + y * y * y"),
            "f : (Int in a^3) -> (Int in a^2) -> (Int in a^6)\n");
  EXPECT_EQ(types_of("f r = if r.x < 0 then -r.x else r.x"),
            "f : {x : (Int in a) | b} -> (Int in a)\n");
  EXPECT_EQ(types_of("f (w : Word) = w * w + 0"), "f : Word -> Word\n");
}

TEST(Units, OfALocalDefinitionAreGeneralizedBesideThoseOfAParameter) {
  EXPECT_EQ(types_of("f : (Int in a) -> ((Int in a), (Int in a))\n"
                     "f x = let d y z = x + y * z in (d (1 : (Int in M)) 0, d (1 : (Int in S)) 0)"),
            "f : (Int in a) -> ((Int in a), (Int in a))\n");
}

TEST(Units, MayBeTheParametersOfDataTypes) {
  EXPECT_THAT(types_of("data V u = V (Int in u)\nf : V u -> V u\nf (V x) = V (x + x)\n"
                       "g : V M\ng = f (V ((1 : (Int in M S)) / (1 : (Int in S))))"),
              ::testing::EndsWith("g : V M\n"));
}

TEST(Units, MayBeAnyType) {
  EXPECT_EQ(types_of("f = (1 : (Int in Bool)) / (1 : (Int in Bool))"), "f : Int\n");
}

TEST(Units, ThatDifferAreErrors) {
  EXPECT_THAT(types_of("f = (1 : (Int in M)) + (1 : (Int in S))"),
              HasSubstr("expected `(Int in M)`, found `(Int in S)`"));
  EXPECT_THAT(types_of("f : (Int in u) -> (Int in u)\nf x = x * x"),
              HasSubstr("expected `(Int in u)`, found `(Int in u^2)`"));
  EXPECT_THAT(types_of("f x = x * x + (1 : (Int in M))"), HasSubstr("error: expected"));
  EXPECT_THAT(types_of("f = (1 : (Int in M^100))"), HasSubstr("3:20: error: the highest power"));
  EXPECT_THAT(types_of("f = (1 : (Int in ))"), HasSubstr("3:18: error: expected a unit"));
  std::string tower = "p0 x = x * x\n";
  for (int i = 0; i < 8; ++i)
    tower += "p" + std::to_string(i + 1) + " x = p" + std::to_string(i) + " (p" +
             std::to_string(i) + " x)\n";
  EXPECT_THAT(types_of(tower), HasSubstr("too large to check"));
}

/// `x^i y^j` can be added to `M^k` exactly if the greatest common divisor of i and j divides k.
TEST(Units, AreSolvedExactlyWhereIntegersAllow) {
  std::minstd_rand random(1);
  for (int round = 0; round < 60; ++round) {
    const unsigned i = 1 + random() % 6;
    const unsigned j = 1 + random() % 6;
    const unsigned k = 1 + random() % 6;
    std::string program = "f x y = (1 : (Int in M^" + std::to_string(k) + ")) + 1";
    for (unsigned n = 0; n < i + j; ++n) program += n < i ? " * x" : " * y";
    const std::string inferred = types_of(program);
    ASSERT_EQ(inferred.starts_with("f :"), k % std::gcd(i, j) == 0) << program << inferred;
    if (!inferred.starts_with("f :")) continue;
    ASSERT_EQ(types_of(inferred + program), inferred) << program;
  }
}

TEST(Units, CheckTheWholeStandardLibrary) {
  std::string imports;
  for (const auto& file : std::filesystem::directory_iterator(project_path("runtime/std"))) {
    const std::string name = file.path().stem();
    if (file.path().extension() == ".nri")
      imports.append("import std." + name).append(" as m_" + name + "\n");
  }
  const Outcome outcome = with_units(imports + "main = m_int.pow 2 10");
  EXPECT_EQ(outcome.out, "1024\n") << outcome.err;
}

TEST(Units, RunOnEveryBackend) {
  const std::string program = read_file(project_path("examples/plugins/units/units.nri"));
  for (const char* backend : {"eval", "llvm", "cxx"}) {
    const Outcome outcome = with_units(program, {"--backend", backend});
    if (outcome.err.find("built without") != std::string::npos) continue;
    EXPECT_EQ(outcome.out, "([(8, 400), (10, 100)], 164, Vector 3 4)\n") << backend << outcome.err;
  }
  // What the module does not export has no plainer type in core.
  EXPECT_EQ(with_units("module m (f)\nf = 1\nmain = ([0], \"a\")", {"--backend", "cxx"}).out,
            "([0], \"a\")\n");
  const Scratch scratch;
  const Outcome generated = with_units(
      "module m (square, areas)\nsquare x = x * x\n"
      "type Side u = (Int in u)\nareas : [Side u] -> [(Int in u^2)]\n"
      "areas [] = []\nareas (x :: xs) = square x :: areas xs",
      {"--backend", "templates", "-o", scratch.path("m.hpp")});
  ASSERT_EQ(generated.status, 0) << generated.err;
  const std::string use = R"(#include "m.hpp"
    static_assert(m::square_v<7> == 49);
    static_assert(std::is_same_v<m::areas_t<std::integer_sequence<long long, 2, 3>>,
                                 std::integer_sequence<long long, 4, 9>>);)";
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only", scratch.write("m.cpp", use)});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

/// Only top-level definitions are polymorphic, `a >< b` is a pair, a variant's payloads are all
/// `Int`, and so is an unknown type that is shown.
class Variation : public hm::Checker {
 public:
  using Checker::Checker;

 private:
  using Type = unification::Type;

  bool may_generalize(const syntax::Group& /*group*/) override {
    return level_ < unification::top_level;
  }

  Type* infer_rule(Node& node) override {
    const auto* pair = node.as<syntax::Extension>();
    if (!pair) return Checker::infer_rule(node);
    rewrites_.add(node, [this](Node* written) {
      const std::span<syntax::Part> parts = written->cast<syntax::Extension>().parts;
      return program_.make<syntax::Tuple>(
          written->span, program_.context.arena.copy({parts[0].node, parts[1].node}));
    });
    return solver_.compound(Type::Tag::Tuple, node.span,
                            std::array{infer(*pair->parts[0].node), infer(*pair->parts[1].node)});
  }

  Type* member(const Node& node, Type* type, Type::Tag tag, Symbol label) override {
    Type* found = Checker::member(node, type, tag, label);
    if (tag == Type::Tag::Variant) require(node, integer(), found);
    return found;
  }

  void reduce(Wanted wanted, Type* whole) override {
    if (unification::expand(wanted.type)->tag == Type::Tag::Variable && wanted.of == classes_.show)
      require(*wanted.node, integer(), wanted.type);
    Checker::reduce(wanted, whole);
  }

  Type* integer() { return solver_.builtin({}, syntax::BuiltinId::IntType); }
};

/// What the program prints under `Variation`, or its first error.
std::string varied(const std::string& program) {
  Registry registry;
  register_builtins(registry);
  registry.constructs.add({.name = "pairs", .follows = "><"});
  registry.stages.add(hm::type_system<Variation>("variation", "", {"pairs"}));
  registry.pipelines.add({"varied", "stages: [parse, desugar, fixify, variation, lower, eval]"});
  Context context;
  std::ostringstream out;
  Compilation compilation(context, registry, context.sources.add("a.nri", program), out, out);
  PassManager manager(load_pipeline("varied", registry, context).value_or(Pipeline()));
  manager.observe(make_verify_observer());
  return manager.run(compilation) ? out.str() : context.diagnostics.all().front().message;
}

TEST(Kit, LetsEachKindOfRuleBeOverridden) {
  EXPECT_EQ(varied("id x = x\nmain = (id 1, id True)"), "(1, True)\n");
  EXPECT_EQ(varied("main = let id x = x in (id \"\", id True)"), "expected `String`, found `Bool`");
  EXPECT_EQ(varied("both : Eq a => a -> (Bool, a)\nboth x = (x == x) >< x\nmain = both \"a\""),
            "(True, \"a\")\n");
  EXPECT_EQ(varied("main = #a True"), "expected `Int`, found `Bool`");
  EXPECT_EQ(varied("main = show []"), "\"[]\"\n");
}

}  // namespace
}  // namespace lmf::testing
