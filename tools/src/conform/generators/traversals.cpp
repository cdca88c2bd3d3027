// Programs that recurse over lists from C++ in all the ways that `templates` turns into operations
// on packs, and in some that it does not.
#include <algorithm>
#include <array>
#include <functional>

#include "generators.hpp"

namespace lmf::generators {
namespace {

/// A case on a list, as far as the parenthesis that opens its second arm.
Text open_case(const Text& list, const Text& if_empty, const Text& head, const Text& tail) {
  return "case " + list + " of | [] -> " + if_empty + " | " + head + " :: " + tail + " -> (";
}

/// `Thing` is a C++ type for `templates`, and data for the other backends.
enum class Sort : std::uint8_t { Int, Bool, Thing, Ints, Things, Pair, Count };

Sort element_of(Sort list) { return list == Sort::Ints ? Sort::Int : Sort::Thing; }

class TraversalWriter {
 public:
  explicit TraversalWriter(Random& random) : random_(random) {}

  Draft program() {
    Text text =
        "mix a b = (a * 31 + b % 1000) % 1000003;\n"
        "ofInts xs = foldl mix 7 xs;\n"
        "ofThings xs = ofInts (map size xs);\n";
    for (std::size_t i = 1 + random_.below(3); i > 0; --i) text += definition();
    scope_ = {{"input", Sort::Int},
              {"these", Sort::Things},
              {"those", Sort::Things},
              {"ints", Sort::Ints}};
    Text result = "ofInts (take 0 ints)";
    for (const Function& function : std::vector(functions_))
      result = form({"mix", form({result}), digest(call(function, 2), function.result)});
    const Sort sort = any_sort();
    return Draft(text + "run input these those ints = mix input " +
                 form({"mix", result, digest(expression(sort, 3), sort)}) + ";\n");
  }

 private:
  struct Name {
    Text text;
    Sort sort;
  };
  struct Function {
    Text name;
    std::vector<Sort> parameters;
    Sort result;
    /// Whether only a counter ends it, which must then start near its bound.
    bool only_counts = false;
  };

  Sort any_sort() {
    return static_cast<Sort>(random_.below(static_cast<std::size_t>(Sort::Count)));
  }
  Sort any_list() { return random_.chance(65) ? Sort::Things : Sort::Ints; }

  Text bind(const char* stem, Sort sort) {
    scope_.push_back({stem + std::to_string(++names_), sort});
    return scope_.back().text;
  }

  Text digest(const Text& value, Sort sort) {
    switch (sort) {
      case Sort::Int: return value;
      case Sort::Bool: return form({"if", value, "then 1 else 0"});
      case Sort::Thing: return form({"size", value});
      case Sort::Ints: return form({"ofInts", value});
      case Sort::Things: return form({"ofThings", value});
      default: return form({"case", value, "of | (count, things) -> mix count (ofThings things)"});
    }
  }

  // Recursion

  /// What a call passes for one parameter.
  using Next = std::function<Text()>;

  Text definition() {
    scope_.clear();
    Function function{"f" + std::to_string(++names_), {}, any_sort()};
    Text head = function.name;
    const auto parameter = [&](const char* stem, Sort sort) {
      function.parameters.push_back(sort);
      const Text name = bind(stem, sort);
      head += " " + name;
      return name;
    };
    std::vector<Next> nexts;
    for (std::size_t i = random_.below(3); i > 0; --i) {
      const Sort sort = any_sort();
      const Text name = parameter("s", sort);
      const bool is_fixed = random_.chance(25);
      nexts.emplace_back([=, this] { return is_fixed ? name : update(name, sort); });
    }

    // Each guard is the text before and after the rest of the turn.
    std::vector<std::pair<Text, Text>> guards;
    const std::size_t cursors = random_.chance(10) ? 0 : random_.chance(75) ? 1 : 2;
    function.only_counts = cursors == 0;
    if (cursors == 0 || random_.chance(45)) {
      const Text counter = parameter("i", Sort::Int);
      const Text step = cursors == 0 ? "+ 1" : random_.pick<Text>({"+ 1", "- 1", "+ 2"});
      nexts.emplace_back([=] { return form({counter, step}); });
      const Text test = cursors == 0
                            ? counter + random_.pick<Text>({" >= 9", " > 4"})
                            : form({counter, relation(), random_.pick<Text>({"0", "3", "7"})});
      if (cursors == 0 || random_.chance(65))
        guards.emplace_back("if " + test + " then " + expression(function.result, 1) + " else (",
                            ")");
    }
    std::vector<std::pair<Text, Sort>> lists;
    for (std::size_t i = 0; i < cursors; ++i) {
      const Sort sort = any_list();
      lists.emplace_back(parameter("xs", sort), sort);
    }
    for (const auto& [list, sort] : lists) {
      const Text at_end = expression(function.result, 1);
      hide(list);
      const Text first = bind("x", element_of(sort));
      Text rest = bind("rest", sort);
      hide(rest);
      guards.emplace_back(open_case(list, at_end, first, rest), ")");
      if (random_.chance(15)) {
        const Text at_last = expression(function.result, 1);
        const Text second = bind("y", element_of(sort));
        const Text more = "more" + std::to_string(++names_);
        guards.emplace_back(open_case(rest, at_last, second, more), ")");
        if (random_.chance(40)) rest = form({expression(element_of(sort), 1), "::", more});
      }
      nexts.emplace_back([rest] { return rest; });
    }

    Text body = turn(function, nexts, 2);
    for (std::size_t i = guards.size(); i-- > 0;)
      body.insert(0, guards[i].first).append(guards[i].second);
    functions_.push_back(function);
    return head + " = " + body + ";\n";
  }

  /// A list that is used as a whole within a turn is seldom part of a traversal, so it is made
  /// rare.
  void hide(const Text& name) {
    if (random_.chance(80))
      std::erase_if(scope_, [&](const Name& each) { return each.text == name; });
  }

  Text turn(const Function& function, const std::vector<Next>& nexts, int depth) {
    if (depth > 0 && random_.chance(55)) {
      const Text condition = expression(Sort::Bool, 1);
      const Text onward = turn(function, nexts, depth - 1);
      const Text other = random_.chance(5)    ? "error \"in a turn\""
                         : random_.chance(50) ? expression(function.result, 1)
                                              : turn(function, nexts, depth - 1);
      return random_.chance(50) ? form({"if", condition, "then", onward, "else", other})
                                : form({"if", condition, "then", other, "else", onward});
    }
    Text again = function.name;
    for (const Next& next : nexts) again += " " + next();
    if (random_.chance(40)) return form({again});
    const Text later = "r" + std::to_string(++names_);
    return form({"let", later, "=", again, "in", update(later, function.result)});
  }

  /// A new value that is usually built on `old`.
  Text update(const Text& old, Sort sort) {
    if (random_.chance(15)) return expression(sort, 1);
    if (random_.chance(20))
      return form({"if", expression(Sort::Bool, 1), "then", update(old, sort), "else", old});
    switch (sort) {
      case Sort::Int:
        return form({random_.chance(60) ? old + " +" : "mix " + old, expression(sort, 1)});
      case Sort::Bool:
        return form({old, random_.pick<Text>({"&&", "||", "^"}), expression(sort, 1)});
      case Sort::Thing: {
        const Text other = expression(sort, 0);
        return form({"if size", old, "< size", other, "then", other, "else", old});
      }
      case Sort::Pair: {
        const Text count = "c" + std::to_string(++names_);
        const Text things = "t" + std::to_string(++names_);
        if (random_.chance(30)) scope_.push_back({count, Sort::Int});
        const Text parts = form({update(count, Sort::Int), ",", update(things, Sort::Things)});
        std::erase_if(scope_, [&](const Name& each) { return each.text == count; });
        return form({"case", old, "of | (", count, ",", things, ") ->", parts});
      }
      default: break;
    }
    const Text element = expression(element_of(sort), 1);
    const Text few = "[" + element + ", " + expression(element_of(sort), 0) + "]";
    if (random_.chance(70)) return form({element, "::", old});
    return random_.chance(50) ? form({"append", few, old}) : form({"append", old, few});
  }

  // Expressions

  Text relation() { return random_.pick<Text>({"==", "/=", "<", "<=", ">", ">="}); }

  Text call(const Function& function, int depth) {
    Text text = function.name;
    for (const Sort sort : function.parameters) {
      const Text argument = expression(sort, depth - 1);
      text +=
          " " + (sort == Sort::Int && function.only_counts ? form({argument, "% 12"}) : argument);
    }
    return form({text});
  }

  Text lambda(std::initializer_list<Sort> parameters, Sort result) {
    const std::size_t outer = scope_.size();
    Text text = "\\";
    for (const Sort sort : parameters) text += bind("a", sort) + " ";
    text = form({text, "->", expression(result, 1)});
    scope_.resize(outer);
    return text;
  }

  Text expression(Sort sort, int depth) {
    static const std::array<Text, 6> simplest{"1", "True", "one", "[1]", "[one]", "(1, [one])"};
    const Text& fallback = simplest[static_cast<std::size_t>(sort)];
    std::vector<Text> names;
    for (const Name& name : scope_) {
      if (name.sort == sort) names.push_back(name.text);
    }
    if (!names.empty() && random_.chance(depth > 0 ? 35 : 90))
      return Draft::offer(random_.chance(50) ? names.back() : random_.pick(names), fallback);
    if (depth < 0) return fallback;
    for (const Function& function : functions_) {
      if (function.result == sort && depth > 1 && random_.chance(30))
        return Draft::offer(call(function, depth), fallback);
    }
    return Draft::offer(
        depth > 1 && random_.chance(75) ? from_library(sort, depth - 1) : plain(sort, depth - 1),
        fallback);
  }

  Text plain(Sort sort, int depth) {
    const auto of = [&](Sort part) { return expression(part, depth); };
    if (depth >= 0 && random_.chance(12))
      return form({"if", of(Sort::Bool), "then", of(sort), "else", of(sort)});
    switch (sort) {
      case Sort::Int:
        if (random_.chance(45)) return form({"size", of(Sort::Thing)});
        if (random_.chance(2))
          return random_.pick<Text>({"9223372036854775800", "(-9223372036854775800)"});
        if (random_.chance(3)) return form({"12 /", of(sort)});
        return random_.chance(40) ? std::to_string(random_.below(7))
                                  : form({of(sort), random_.pick<Text>({"+", "-"}), of(sort)});
      case Sort::Bool:
        if (random_.chance(20)) return form({"alike", of(Sort::Thing), of(Sort::Thing)});
        if (random_.chance(40)) return form({expression(Sort::Int, 0), "% 3 == 0"});
        return form({expression(Sort::Int, 0), relation(), expression(Sort::Int, 0)});
      case Sort::Thing: return form({"grow", of(sort)});
      case Sort::Pair: return form({of(Sort::Int), ",", of(Sort::Things)});
      default:
        return random_.chance(50) ? "(take 0 [" + of(element_of(sort)) + "])"
                                  : form({of(element_of(sort)), "::", of(sort)});
    }
  }

  Text from_library(Sort sort, int depth) {
    const auto of = [&](Sort part) { return expression(part, depth); };
    const Sort list = any_list();
    const Sort element = element_of(list);
    const auto test = [&](Sort tested) { return lambda({tested}, Sort::Bool); };
    if (random_.chance(20)) {
      return random_.chance(50)
                 ? form({"foldl", lambda({sort, element}, sort), of(sort), of(list)})
                 : form({"foldr", lambda({element, sort}, sort), of(sort), of(list)});
    }
    switch (sort) {
      case Sort::Int:
        if (random_.chance(30)) return form({"count", test(element), of(list)});
        return random_.chance(30)
                   ? form({"length", of(list)})
                   : form({random_.pick<Text>({"sum", "sum", "maximum"}), of(Sort::Ints)});
      case Sort::Bool: return form({random_.pick<Text>({"any", "all"}), test(element), of(list)});
      case Sort::Thing:
        return random_.chance(70)
                   ? form({"from_maybe", of(sort), form({"find", test(sort), of(Sort::Things)})})
                   : form({"nth 1", of(Sort::Things)});
      case Sort::Pair:
        return form({"case partition", test(Sort::Thing), of(Sort::Things),
                     "of | (yes, no) -> (ofThings yes, no)"});
      default: break;
    }
    const Sort own = element_of(sort);
    switch (random_.below(9)) {
      case 0: return form({"map", lambda({element}, own), of(list)});
      case 1:
        return form(
            {random_.pick<Text>({"filter", "take_while", "drop_while"}), test(own), of(sort)});
      case 2: return form({random_.pick<Text>({"take", "drop"}), of(Sort::Int), of(sort)});
      case 3: return form({"reverse", of(sort)});
      case 4: return form({"append", of(sort), of(sort)});
      case 5: return form({"concat_map", lambda({element}, sort), form({"take 5", of(list)})});
      case 6: return form({"zip_with", lambda({own, element}, own), of(sort), of(list)});
      case 7: return form({"sort_on", lambda({own}, Sort::Int), of(sort)});
      default:
        return form(
            {"map", lambda({Sort::Int}, own), form({"range 1", form({of(Sort::Int), "% 12"})})});
    }
  }

  Random& random_;
  std::vector<Name> scope_;
  std::vector<Function> functions_;
  int names_ = 0;
};

/// Mostly short, and now and then longer than each size at which the runtime changes its method.
std::vector<int> numbers(Random& random) {
  std::vector<int> all(random.chance(85) ? random.below(11)
                                         : random.pick<std::size_t>({17, 35, 129, 140}));
  for (int& each : all) each = 1 + static_cast<int>(random.below(9));
  return all;
}

}  // namespace

Draft generate_traversals(Random& random) { return TraversalWriter(random).program(); }

Draft prelude_for_traversals(bool for_cpp) {
  const Text things = for_cpp ? R"nri(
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
  return Draft("import std.list;\nimport std.maybe;" + things);
}

Text Lists::arguments(bool for_cpp) const {
  Text text;
  for (const std::vector<int>* list : {&these, &those, &ints}) {
    const bool has_things = list != &ints;
    Text elements = for_cpp && !has_things ? "int" : "";
    for (const int each : *list) {
      const Text number = std::to_string(each);
      const Text thing = !for_cpp    ? "Thing " + number
                         : each == 0 ? "struct Incomplete"
                                     : "char[" + number + "]";
      elements += (elements.empty() ? "" : ", ") + (has_things ? thing : number);
    }
    text += !for_cpp ? " [" + elements + "]"
                     : (has_things ? ", std::tuple<" : ", std::integer_sequence<") + elements + ">";
  }
  return text;
}

Lists generate_lists(Random& random) {
  Lists lists{numbers(random), numbers(random), numbers(random)};
  if (random.chance(30)) lists.these.push_back(0);
  return lists;
}

}  // namespace lmf::generators
