// Programs that are made with no regard to types.
#include <string_view>

#include "generators.hpp"

namespace lmf::generators {
namespace {

/// In these, `$` is a term, `@` a term that is most often a variable, and `?` a new variable.
/// Those that make a value come first.
constexpr std::string_view forms[] = {"1",
                                      "True",
                                      "[]",
                                      "#b",
                                      "Empty",
                                      "{a = $}",
                                      "{a = $, b = $}",
                                      "#a $",
                                      "#b $",
                                      "$, $",
                                      "[$, $]",
                                      "Full $",
                                      "\\? -> $",
                                      "Endo (\\? -> $)",
                                      "Test (\\? -> True)",
                                      "@ + 1",
                                      "@ $",
                                      "@.a",
                                      "@.b",
                                      "{@ with a = $}",
                                      "$ :: @",
                                      "if @ then $ else $",
                                      "if n > 0 then $ else $",
                                      "(\\? -> $) $",
                                      "let g ? = $ in (g $, g $)",
                                      "case @ of | #a ? -> $ | #b _ -> $",
                                      "case @ of | #a ? -> $ | _ -> $",
                                      "case @ of | (?, _) -> $",
                                      "case @ of | ? :: _ -> $ | [] -> $",
                                      "case @ of | Full ? -> $ | Empty -> $",
                                      "case @ of | Endo ? -> $",
                                      "case @ of | Test ? -> $",
                                      "if n > 0 then f (n - 1) @ @ else $"};
constexpr std::size_t value_forms = 15;

/// One of the first `choices` forms, with the variables of `scope`.
Text untyped_term(Random& random, std::vector<Text>& scope, int depth, std::size_t choices) {
  if (!scope.empty() && (depth <= 0 || random.below(6) == 0))
    return Draft::offer(random.pick(scope), "1");
  Text text;
  bool binds = false;
  for (const char c : forms[random.below(depth > 0 ? choices : 5)]) {
    if (c == '?') {
      text += scope.emplace_back("x" + std::to_string(scope.size()));
      binds = true;
    } else if (c == '$' || c == '@') {
      text += untyped_term(random, scope, c == '@' && random.chance(75) ? 0 : depth - 1, choices);
      if (std::exchange(binds, false)) scope.pop_back();
    } else {
      text += c;
    }
  }
  if (binds) scope.pop_back();
  return Draft::offer(form({text}), "1");
}

}  // namespace

/// It calls itself only with a smaller `n`.
Draft generate_untyped(Random& random) {
  std::vector<Text> scope{"p", "q"};
  return Draft("f n p q = " + untyped_term(random, scope, 3, std::size(forms)) + "\n");
}

Draft generate_untyped_call(Random& random) {
  std::vector<Text> scope;
  const auto argument = [&] { return untyped_term(random, scope, 2, value_forms); };
  return Draft("main = " + form({"f 2", argument(), argument()}) + "\n");
}

Draft prelude_for_untyped() {
  return Draft(
      "data Box a = Full a | Empty\n"
      "data Test a = Test (a -> Bool)\n"
      "data Endo a = Endo (a -> a)\n");
}

}  // namespace lmf::generators
