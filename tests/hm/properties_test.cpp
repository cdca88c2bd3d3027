// Seeded random programs for `hm`, with classes, records and variants, and without annotations.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <iomanip>
#include <random>
#include <sstream>

#include "harness.hpp"

namespace lmf::testing {
namespace {

struct Type {
  enum Kind : std::uint8_t { Int, Bool, String, List, Box, Pair, Record, Variant } kind;
  std::vector<Type> parts = {};

  bool operator==(const Type&) const = default;
};

constexpr const char* prelude = R"(
data Box a = Full a | Two a Int deriving (Eq, Ord, Show)
class Show a => Sized a where
  size : a -> Int
  size x = if show x == "" then 0 else 1
instance Sized Int
instance Sized Bool where
  size b = if b then 2 else 3
instance Sized a => Sized [a] where
  size [] = 0
  size (x :: xs) = size x + size xs
least : Ord a => a -> a -> a
least a b = if b < a then b else a
get_a r = r.a
set_b r x = {r with b = x}
)";

/// Replaces each `$` by the next of `parts`.
std::string fill(std::string text, std::initializer_list<std::string> parts) {
  std::size_t place = 0;
  for (const std::string& part : parts) {
    place = text.find('$', place);
    text.replace(place, 1, part);
    place += part.size();
  }
  return "(" + text + ")";
}

class Generator {
 public:
  /// If `flawed`, about one term in fifteen is made at a random type.
  Generator(unsigned seed, bool flawed) : random_(seed), flawed_(flawed) {}

  /// A function `name_f`, and a string `name` that shows what it gives for some arguments.
  std::string program(const std::string& name) {
    const Type first = type(2);
    const Type second = type(1);
    const std::string arguments = term(first, 1) + " " + term(second, 1);
    scope_ = {{"p", first}, {"q", second}};
    return name + "_f p q = " + term(type(2), 3) + "\n" + name + " = show (" + name + "_f " +
           arguments + ")\n";
  }

 private:
  unsigned below(unsigned bound) { return random_() % bound; }

  Type type(int depth) {
    Type made{static_cast<Type::Kind>(below(depth > 0 ? 8 : 3))};
    const int count = made.kind >= Type::Pair ? 2 : made.kind >= Type::List ? 1 : 0;
    for (int i = 0; i < count; ++i) made.parts.push_back(type(depth - 1));
    return made;
  }

  /// A term in which `name` has the type `bound`.
  std::string under(const std::string& name, const Type& bound, const Type& wanted, int depth) {
    scope_.emplace_back(name, bound);
    std::string body = term(wanted, depth);
    scope_.pop_back();
    return body;
  }

  std::string term(const Type& asked, int depth) {
    const Type t = flawed_ && below(15) == 0 ? type(1) : asked;
    for (const auto& [name, known] : scope_) {
      if (known == t && below(2) == 0) return name;
    }
    if (depth <= 0) return value(t, 0);
    const int d = depth - 1;
    const Type other =
        scope_.empty() || below(2) == 0 ? type(1) : scope_[below(scope_.size())].second;
    const std::string x = "x" + std::to_string(scope_.size());
    switch (below(9)) {
      case 0: return fill("if $ then $ else $", {term({Type::Bool}, d), term(t, d), term(t, d)});
      case 1: return fill("let $ = $ in $", {x, term(other, d), under(x, other, t, d)});
      case 2: return fill("get_a $", {term({Type::Record, {t, other}}, d)});
      case 3: return fill("least $ $", {term(t, d), term(t, d)});
      case 4:
        return fill("case $ of | #a $ -> $ | $ -> $",
                    {term({Type::Variant, {other, t}}, d), x, under(x, other, t, d),
                     below(2) == 0 ? "_" : "#b _", term(t, d)});
      default: return operation(t, other, d);
    }
  }

  std::string operation(const Type& t, const Type& other, int d) {
    switch (t.kind) {
      case Type::Int:
        if (below(2) == 0) return fill("(+ $) $", {term(t, d), term(t, d)});
        return fill("size $", {term({Type::List, {{below(2) == 0 ? Type::Int : Type::Bool}}}, d)});
      case Type::Bool:
        return fill("$ $ $",
                    {term(other, d), std::array{"==", "/=", "<", ">="}[below(4)], term(other, d)});
      case Type::String:
        return fill("let text y = show y in text $ ++ text $", {term(other, d), term(type(0), d)});
      case Type::List: return fill("$ ++ $", {term(t, d), value(t, d)});
      case Type::Record:
        return fill("set_b $ $", {term({t.kind, {t.parts[0], other}}, d), term(t.parts[1], d)});
      default: return value(t, d);
    }
  }

  std::string value(const Type& t, int d) {
    const auto part = [&](std::size_t index) { return term(t.parts[index], d); };
    const bool first = below(2) == 0;
    switch (t.kind) {
      case Type::Int: return fill("$", {std::to_string(static_cast<int>(below(24)) - 11)});
      case Type::Bool: return first ? "True" : "False";
      case Type::String: return std::array{R"("")", R"("a")", R"("ab")", R"("\"\n")"}[below(4)];
      case Type::List: return first ? fill("[$]", {part(0)}) : fill("[$, $]", {part(0), part(0)});
      case Type::Box: return fill(first ? "Full $" : "Two $ 1", {part(0)});
      case Type::Pair: return fill("$, $", {part(0), part(1)});
      case Type::Record:
        return first ? fill("{a = $, b = $}", {part(0), part(1)})
                     : fill("{b = $, a = $}", {part(1), part(0)});
      default: return fill(first ? "#a $" : "#b $", {part(first ? 0 : 1)});
    }
  }

  std::mt19937 random_;
  bool flawed_;
  std::vector<std::pair<std::string, Type>> scope_;
};

Outcome run(const std::string& program, std::vector<std::string> options = {},
            const std::string& pipeline = "hm-eval") {
  options.insert(options.end(), {"--verify-each", "-p", pipeline, "-"});
  return run_lmf(options, prelude + program);
}

TEST(Hm, AnAcceptedProgramNeverGoesWrong) {
  int accepted = 0;
  int rejected = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string program = Generator(seed, seed % 3 > 0).program("main");
    const Outcome lazy = run(program);
    ASSERT_LE(lazy.status, 1) << program << lazy.err;
    ++(lazy.status == 0 ? accepted : rejected);
    if (lazy.status != 0) continue;
    ASSERT_EQ(run(program, {"--strategy", "strict"}).out, lazy.out) << program;
  }
  EXPECT_GT(accepted, 80);
  EXPECT_GT(rejected, 50);
}

TEST(Hm, AnInferredTypeIsAcceptedAsASignature) {
  int with_constraints = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    std::string program = Generator(seed, false).program("main");
    program.erase(program.find('\n') + 1);
    const Outcome inferred = run(program, {"--types"});
    if (inferred.status != 0) continue;
    const std::string signature = inferred.out.substr(inferred.out.find("main_f :"));
    with_constraints += signature.find("=>") != std::string::npos ? 1 : 0;
    const Outcome checked = run(signature + program, {"--types"});
    ASSERT_EQ(checked.out, inferred.out) << signature << program << checked.err;
  }
  EXPECT_GT(with_constraints, 10);
}

TEST(Hm, ShowGivesWhatRunningPrints) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::string program = Generator(seed, false).program("main");
    const Outcome shown = run(program);
    if (shown.status != 0) continue;
    std::string printed = run(program.erase(program.rfind("show (main_f"), 5)).out;
    ASSERT_FALSE(printed.empty()) << program;
    printed.pop_back();
    std::ostringstream literal;
    literal << std::quoted(printed) << "\n";
    ASSERT_EQ(shown.out, literal.str()) << program;
  }
}

TEST(Hm, PrintedProgramsParseBack) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const std::string program = Generator(seed, false).program("main");
    for (const char* stage : {"parse", "desugar"}) {
      const std::string printed = run(program, {"--stop-after", stage}).out;
      ASSERT_EQ(run_lmf({"-p", "hm-eval", "-"}, printed).out, run(program).out)
          << program << printed;
    }
  }
}

TEST(Hm, TheBackendsAgree) {
  std::string module;
  std::string all = "main = [\"\"";
  std::string checks = "#include <string_view>\n#include \"m.hpp\"\n";
  for (unsigned seed = 0; seed < 40; ++seed) {
    const std::string name = "p" + std::to_string(seed);
    const std::string program = Generator(seed, false).program(name);
    const Outcome value = run(program);
    if (value.status != 0) continue;
    module += program;
    all += ", " + name;
    checks += "static_assert(std::string_view(m::" + name + "_t::value) == " + value.out + ");\n";
  }
  const Outcome native = run(module + all + "]", {}, "hm-llvm");
  if (native.err.find("built without") == std::string::npos) {
    EXPECT_EQ(native.out, run(module + all + "]").out) << native.err;
  }

  ASSERT_GT(std::ranges::count(checks, '\n'), 15);
  const Scratch scratch;
  const Outcome generated =
      run(module, {"--namespace", "m", "-o", scratch.path("m.hpp")}, "hm-templates");
  ASSERT_EQ(generated.status, 0) << generated.err;
  const Outcome compiled =
      run_program({"g++", "-std=c++17", "-fsyntax-only", "-Wfatal-errors",
                   "-ftemplate-backtrace-limit=1", scratch.write("m.cpp", checks)});
  EXPECT_EQ(compiled.status, 0) << compiled.err;
}

TEST(Hm, TheCppCompilerPrintsWhatEvalPrints) {
  std::string module;
  std::string all = "main = (0";
  for (unsigned seed = 100; seed < 160; ++seed) {
    const std::string name = "p" + std::to_string(seed);
    std::string program = Generator(seed, false).program(name);
    if (run(program).status != 0) continue;
    module += program.erase(program.rfind("show (" + name + "_f"), 5);
    all += ", " + name;
  }
  ASSERT_GT(std::ranges::count(all, ','), 20);
  const Outcome expected = run(module + all + ")");
  ASSERT_EQ(expected.status, 0) << expected.err;
  for (const char* compiler : {"g++", "clang++-19"}) {
    setenv("CXX", compiler, 1);
    const Outcome outcome = run(module + all + ")", {}, "hm-cxx");
    EXPECT_EQ(outcome.out, expected.out) << compiler << outcome.err;
  }
  unsetenv("CXX");
}

TEST(Hm, CopyingEndsWhereEachCallDoublesTheTypes) {
  const Outcome outcome = run(R"(
grow : Eq a => Int -> a -> Bool
grow 0 x = x == x
grow n x = if n % 2 == 0 then grow (n - 1) [x] else grow (n - 1) (Full x)
main = grow 40 1
)");
  EXPECT_EQ(outcome.out, "True\n") << outcome.err;
}

TEST(Map, StaysBalanced) {
  const std::string source = read_file(project_path("runtime/std/map.nri"));
  // Without its `module` line, so that the tree can be looked into.
  const Outcome outcome = run_lmf({"-p", "hm-eval", "-"}, source.substr(source.find("import")) + R"(
is_sound MapLeaf = True
is_sound (MapBranch h a _ _ b) = is_sound a && is_sound b && h > height a && h > height b
  && 2 * h - height a - height b <= 3
step (m, sound) n = (next, sound && is_sound next)
  where next = if n % 3 == 0 then delete (n * n % 211) m else insert (n * 37 % 211) n m
main = case foldl step (to_map (zip (range 0 99) (range 0 99)), True) (range 0 600) of | (_, sound) -> sound
)");
  EXPECT_EQ(outcome.out, "True\n") << outcome.err;
}

}  // namespace
}  // namespace lmf::testing
