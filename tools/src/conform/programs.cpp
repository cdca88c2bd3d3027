#include "programs.hpp"

#include <algorithm>
#include <functional>

#include "generators/generators.hpp"
#include "lmf/hm/constructs.hpp"

namespace lmf::conformance {
namespace {

using namespace generators;

/// `n 1` is 1, and `s "a"` is "a", but no optimizer can tell. So the backend has to do the work.
constexpr const char* helpers = R"(hide : Int -> Int -> Int
hide turns x = if turns == 0 then x else hide (turns - 1) x
n : Int -> Int
n x = hide 2 x
s : String -> String
s x = if n 0 == 0 then x else ""
b : Bool -> Bool
b x = if n 0 == 0 then x else False
bit : Bool -> Int
bit x = if x then 1 else 0
)";

constexpr const char* integers[] = {
    "n 7 + n 5", "n 7 - n 12", "n (-7) * n 5", "neg (n 7)", "n 7 / n 2", "n (-7) / n 2",
    "n 7 / n (-2)", "n 7 % n 3", "n (-7) % n 3", "n 7 % n (-3)", "n 4611686018427387903 + n 1",
    "n (-9223372036854775807) - n 1", "(n (-9223372036854775807) - 1) % n (-1)",
    "bit (not_ (b True)) * 2 + bit (not_ (b False))",
    "bit (b True ^ b True) * 2 + bit (b True ^ b False)", "bit (b False && n 1 / n 0 == 0)",
    "bit (b True || n 1 / n 0 == 0)", R"(case s "a" ++ s "b" of | "ab" -> 1 | _ -> 2)",
    "case (n 1, [n 2]) of | (x, y :: _) -> x * 10 + y | _ -> 0", "{x = n 1, y = n 2}.y",
    "case (#b (n 2) : <a : Int, b : Int>) of | #a x -> x | #b x -> x + 1",
    "{{x = n 1, y = n 2} with x = 3}.x",
    "fix (\\go k -> if k == 0 then 0 else k + go (k - 1)) (n 100)",
    // These fail.
    "n 1 / n 0", "n 1 % n 0", "n 9223372036854775807 + n 1", "n (-9223372036854775807) - n 2",
    "n 4611686018427387904 * n 2", "neg (n (-9223372036854775807) - 1)",
    "(n (-9223372036854775807) - 1) / n (-1)", R"(if b True then error "stop" else 1)",
    R"(if b True then error_with "stop" (n 1) else 1)", "case n 1 of | 0 -> 0"};

/// `$` is a `Word` with its highest bit set.
constexpr const char* on_words[] = {"$ + word (n 5)",         "word (n 1) - $",
                                    "$ * word (n 3)",         "$ / word (n 3)",
                                    "$ % word (n 5)",         "$ / word (n 0)",
                                    "bit_and $ (word (n 7))", "bit_or $ (word (n 7))",
                                    "bit_xor $ (word (n 7))", "shift_left $ (n 4)",
                                    "shift_right $ (n 60)",   "shift_left $ (n 64)",
                                    "shift_right $ (n (-1))", "word (bit (word (n 1) < $))"};

constexpr const char* printed[] = {"b True",
                                   "()",
                                   R"(s "")",
                                   R"(s "a\"b\\c\n\t")",
                                   R"(s "λ" ++ "é")",
                                   "(n (-1), b False, (n 2, ()))",
                                   "[[n 1, -2], []]",
                                   "([] : [Int])",
                                   "{y = n 1, x = b True}",
                                   "(#some (n (-1)) : <some : Int, none : ()>)",
                                   "(#none : <some : Int, none : ()>)",
                                   "\\(x : Int) -> x",
                                   "[\\(x : Int) -> x]"};

constexpr const char* whole_programs[] = {
    "data Tree = Leaf | Node Tree Int Tree\nmain = Node (Node Leaf (n (-1)) Leaf) 2 Leaf",
    "data Box = Box ~Int\nmain = Box (n 1)", "import std.bits\nmain = word (n (-1))",
    "import std.string\nmain = (chars (s \"aλ\"), from_chars [n 104, 105])",
    "main = (show [(n 1, s \"a\")], s \"a\" == s \"a\", [n 1] < [n 1, 2])"};

constexpr const char* with_effects[] = {"let r = ref 1 in r := !r + 1; (!r, r) end",
                                        "let r = ref 0 in while !r < 3 do r := !r + 1; !r end",
                                        "((1, 2 :: nil) = (1, 2 :: nil), ref 1 = ref 1)",
                                        "shd (stl (1 ;; 2 ;; rec s => 0 ;; s))"};

bool handles(const Pipeline& pipeline, Role role, std::string_view feature) {
  return std::ranges::any_of(pipeline.steps, [&](const Pipeline::Step& step) {
    return step.stage->role == role && step.stage->can_handle(feature);
  });
}

bool is_lazy(const Pipeline& pipeline) {
  return std::ranges::any_of(pipeline.steps, [](const Pipeline::Step& step) {
    const Option* strategy =
        step.stage->role == Role::Lowering ? step.options.find("strategy") : nullptr;
    return strategy && strategy->values == std::vector<std::string>{"lazy"};
  });
}

}  // namespace

std::vector<Specimen> built_in_specimens() {
  std::vector<Specimen> all;
  const auto add = [&](const Text& program, bool is_integer) {
    all.push_back({"a built-in program", Draft(program + "\n" + helpers), is_integer,
                   is_integer ? "hm" : ""});
  };
  for (const Text each : integers) add("main : Int\nmain = " + each, true);
  for (const Text relation : {"==", "/=", "<", "<=", ">", ">="})
    add("main = " + fill("bit (n (-1) $ n 2) * 4 + bit (n 2 $ n 2) * 2 + bit (n 3 $ n 2)",
                         {relation, relation, relation}),
        true);
  for (const char* each : on_words)
    add("import std.bits\nmain = int " + fill(each, {"(word (n (-2)))"}), true);
  for (const Text each : printed) add("main = " + each, false);
  for (const char* each : whole_programs) add(each, false);
  for (const char* each : with_effects)
    all.push_back({.origin = "a built-in program", .draft = Draft(each), .extension = ".spl"});
  return all;
}

Specimen random_specimen(std::uint64_t seed, const Pipeline& pipeline) {
  const auto has = [&](std::string_view feature) {
    return handles(pipeline, Role::TypeSystem, feature);
  };
  const bool prints = handles(pipeline, Role::Backend, feature::running);
  const bool infers = has(feature::inference) && has(feature::polymorphism);
  const std::string origin = "seed " + std::to_string(seed);
  Random random(seed);
  AnnotatedStyle style{
      .has_labels = has(feature::records) && has(feature::variants),
      .has_subtyping = has(feature::subtyping),
      .has_explicit_types = has(feature::explicit_types) && !has(feature::subtyping),
      .is_integer = true};
  const auto input = [&] { return form({std::to_string(static_cast<int>(random.below(9)) - 2)}); };

  std::vector<std::function<Specimen()>> families;
  families.emplace_back([&]() -> Specimen {
    const char* checker = style.has_subtyping ? "subtyping" : "systemf";
    return {origin, generate_annotated(random, style).define("main"), true, checker};
  });
  families.emplace_back([&]() -> Specimen {
    style.is_flawed = true;
    style.is_integer = !prints || random.chance(30);
    const AnnotatedTerm term = generate_annotated(random, style);
    return {origin, term.define("main"), style.is_integer, "", term.type};
  });
  if (infers) {
    families.emplace_back([&]() -> Specimen {
      const Draft program = generate_pure(random, is_lazy(pipeline));
      return {origin, program + Draft("main = run " + input() + "\n"), true, "hm"};
    });
    families.emplace_back([&]() -> Specimen {
      const Draft program = prelude_for_traversals(false) + generate_traversals(random);
      const Lists lists = generate_lists(random);
      return {origin, program + Draft("main = run " + input() + lists.arguments(false) + "\n"),
              true, "hm"};
    });
  }
  if (prints && infers && has(feature::rows)) {
    families.emplace_back([&]() -> Specimen {
      const Draft function = prelude_for_untyped() + generate_untyped(random);
      return {origin, function + generate_untyped_call(random)};
    });
  }
  if (prints && infers && has(feature::rows) && has(hm::construct::classes)) {
    families.emplace_back([&]() -> Specimen {
      const bool is_flawed = random.chance(30);
      return {origin, prelude_for_overloaded() + generate_overloaded(random, "main", is_flawed)};
    });
  }
  if (prints && infers && has(feature::effects) &&
      handles(pipeline, Role::Backend, feature::effects)) {
    families.emplace_back([&]() -> Specimen {
      return {.origin = origin, .draft = generate_effects(random), .extension = ".spl"};
    });
  }
  return families[seed % families.size()]();
}

}  // namespace lmf::conformance
